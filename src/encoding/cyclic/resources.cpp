// A resource in a cycle. Only the phases count: every use comes round once in each period.
#include <fmt/format.h>

#include "bounds/energy.hpp"
#include "encoding/cyclic/modular.hpp"
#include "formula/symbols.hpp"
#include "model/limits.hpp"

namespace samsp {
namespace {

/// One copy of a use, in one mode.
struct CyclicUse {
  Interval interval;
  int node = 0;
  Lit runs;
  std::string name;
  /// With packs: the units that it takes, for itself and those that it carries.
  Term units;
};

std::vector<CyclicUse> cyclic_uses(const Context& context, const Cumulative& cumulative) {
  std::vector<CyclicUse> uses;
  for (const Interval& interval : intervals_by_option(context.project, cumulative)) {
    for (int copy = 0; copy < context.copies(interval); ++copy) {
      const int node = context.activity(interval, *interval.begin, copy);
      uses.push_back({interval, node, context.holds(interval.guard),
                      context.names.node(node) + guard_name(context, interval.guard),
                      interval.amount});
    }
  }
  return uses;
}

class CyclicResource {
 public:
  CyclicResource(ModularArithmetic& modulo, const Cumulative& cumulative)
      : modulo_(modulo),
        formula_(modulo.context().formula),
        cumulative_(cumulative),
        uses_(cyclic_uses(modulo.context(), cumulative)) {
    const Context& context = modulo.context();
    for (const CalendarUses& each : context.analysis.calendar_uses) {
      if (context.project.instance->resources[each.resource].id != cumulative.id ||
          each.least.empty())
        continue;
      tended_ = &each;
      calendar_ = &context.project.calendars[each.resource];
    }
  }

  void write() {
    open_cumulative_group(modulo_.context(), cumulative_,
                          "as each activity starts, over all repetitions");
    bool exclusive = true;
    for (auto a = uses_.begin(); a != uses_.end(); ++a) {
      if (a->interval.amount > cumulative_.capacity) formula_.require(!a->runs);
      for (auto b = a; b != uses_.end(); ++b) {
        if (!cumulative_.excludes(a->interval, b->interval))
          exclusive = false;
        else if (both_run(*a, *b))
          separate(*a, *b);
      }
    }
    for (auto use = uses_.begin(); use != uses_.end(); ++use) {
      if (use->interval.batch >= 0) count_units(use);
    }
    for (const CyclicUse& use : uses_) {
      if (!exclusive) limit_at(use);
    }
    if (calendar_ == nullptr) return;
    formula_.open_group("neighbours." + symbol(cumulative_.id),
                        "Changeovers that a use in between can shorten.");
    for (const CyclicUse& a : uses_) {
      for (const CyclicUse& b : uses_) write_neighbours(a, b);
    }
  }

 private:
  static bool both_run(const CyclicUse& a, const CyclicUse& b) {
    return !a.interval.guard.excludes(b.interval.guard);
  }

  /// From the start of one use to that of any later one.
  Ticks least(const CyclicUse& a, const CyclicUse& b) const {
    return a.interval.length +
           (calendar_ == nullptr
                ? 0
                : tended_->least[a.interval.to * calendar_->states + b.interval.from]);
  }

  /// The phase of `b` is at least `time` after that of `a`, `shift` periods on.
  Lit after(const CyclicUse& a, const CyclicUse& b, Ticks time, int shift = 0) {
    return modulo_.spans(a.node, b.node, -time, -shift);
  }

  void separate(const CyclicUse& a, const CyclicUse& b) {
    formula_.clause({!a.runs, !b.runs, after(a, b, least(a, b), 1)});
    if (&a == &b) return;
    formula_.clause({!a.runs, !b.runs, after(b, a, least(b, a), 1)});
    formula_.clause({!a.runs, !b.runs, after(a, b, least(a, b)), after(b, a, least(b, a))});
  }

  /// Going round from `a`, `b` comes only after its whole changeover, or after some other use.
  void write_neighbours(const CyclicUse& a, const CyclicUse& b) {
    const Ticks direct = a.interval.length + calendar_->changeover(a.interval.to, b.interval.from);
    if (direct == least(a, b) || !both_run(a, b)) return;
    const Lit ahead = after(a, b, 1);
    std::vector<Lit> excuses{!a.runs, !b.runs};
    for (const CyclicUse& c : uses_) {
      if (c.node == a.node || c.node == b.node || least(a, c) + least(c, b) >= direct) continue;
      const Lit between = excuses.emplace_back(formula_.declare_bool(
          fmt::format("amid.{}.{}.{}.{}", symbol(cumulative_.id), a.name, c.name, b.name)));
      const Lit first = after(a, c, 1);
      const Lit second = after(c, b, 1);
      formula_.clause({!between, c.runs});
      formula_.clause({!between, first, second});
      formula_.clause({!between, first, !ahead});
      formula_.clause({!between, second, !ahead});
    }
    excuses.push_back(after(a, b, direct, 1));
    formula_.clause(excuses);
    excuses.back() = after(a, b, direct);
    excuses.push_back(!ahead);
    formula_.clause(excuses);
  }

  /// Of the uses of a batch class that have one phase, the first pays for all.
  void count_units(std::vector<CyclicUse>::iterator leader) {
    leader->units = formula_.declare_int(
        fmt::format("units.{}.{}", cumulative_name(cumulative_), leader->name));
    formula_.require(formula_.at_least(leader->units, 0));
    std::vector<Lit> excuses{!leader->runs};
    std::vector<Term> load;
    std::vector<Lit> enough;
    for (auto other = uses_.begin(); other != uses_.end(); ++other) {
      if (other->interval.batch != leader->interval.batch) continue;
      const Lit together =
          formula_.all_of({other->runs, after(*leader, *other, 0), after(*other, *leader, 0)});
      if (other < leader) {
        excuses.push_back(together);
        continue;
      }
      load.push_back(formula_.choice(together, other->interval.amount, 0));
      enough.push_back(formula_.at_least(leader->units, load.back()));
    }
    enough.push_back(
        formula_.at_least(formula_.times(cumulative_.pack, leader->units), formula_.sum(load)));
    excuses.push_back(formula_.all_of(enough));
    formula_.clause(excuses);
  }

  Term times(std::int64_t count, Term units) {
    if (!units.number()) return formula_.times(count, units);
    return static_cast<Amount>(
        std::clamp<Work>(Work{count} * *units.number(), -limits::value, limits::value));
  }

  /// As many repetitions of a use are under way as have begun, less those that have ended.
  void limit_at(const CyclicUse& moment) {
    std::vector<Term> load;
    for (const CyclicUse& use : uses_) {
      const Periods begun = modulo_.periods(use.node, moment.node, 0);
      const Periods ended = modulo_.periods(use.node, moment.node, -use.interval.length);
      std::vector<Term> own;
      const std::int64_t certain = begun.least - ended.least - count_of(ended.more);
      if (certain != 0) own.push_back(times(certain, use.units));
      for (const Lit more : begun.more) own.push_back(formula_.choice(more, use.units, 0));
      for (const Lit more : ended.more) own.push_back(formula_.choice(more, 0, use.units));
      load.push_back(use.runs.is_true() ? formula_.sum(own)
                                        : formula_.choice(use.runs, formula_.sum(own), 0));
    }
    formula_.require(formula_.at_most(formula_.sum(load), cumulative_.capacity));
  }

  ModularArithmetic& modulo_;
  Formula& formula_;
  const Cumulative& cumulative_;
  std::vector<CyclicUse> uses_;
  const CalendarUses* tended_ = nullptr;
  const Calendar* calendar_ = nullptr;
};

}  // namespace

void write_cyclic_resource(ModularArithmetic& modulo, const Cumulative& cumulative) {
  CyclicResource(modulo, cumulative).write();
}

}  // namespace samsp
