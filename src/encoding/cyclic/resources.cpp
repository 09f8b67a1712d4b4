// A resource in a cycle. Only the phases count: every use comes round once in each period.
#include <fmt/format.h>

#include "bounds/energy.hpp"
#include "encoding/cyclic/modular.hpp"
#include "formula/symbols.hpp"
#include "model/limits.hpp"

namespace samsp {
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

void separate(ModularArithmetic& modulo, const CyclicUse& a, const CyclicUse& b, Ticks ahead,
              Ticks back, Lit together) {
  Formula& formula = modulo.context().formula;
  formula.clause({!a.runs, !b.runs, modulo.after(a.node, b.node, ahead, 1)});
  if (&a == &b) return;
  formula.clause({!a.runs, !b.runs, modulo.after(b.node, a.node, back, 1)});
  formula.clause({!a.runs, !b.runs, modulo.after(a.node, b.node, ahead),
                  modulo.after(b.node, a.node, back), together});
}

namespace {

class CyclicResource {
 public:
  CyclicResource(ModularArithmetic& modulo, const Cumulative& cumulative)
      : modulo_(modulo),
        formula_(modulo.context().formula),
        cumulative_(cumulative),
        uses_(cyclic_uses(modulo.context(), cumulative)) {}

  void write() {
    open_cumulative_group(modulo_.context(), cumulative_,
                          "as each activity starts, over all repetitions");
    // Its changeovers keep the uses apart.
    const bool has_arms = cumulative_.changeovers(modulo_.context().project) != nullptr;
    bool exclusive = true;
    for (auto a = uses_.begin(); a != uses_.end(); ++a) {
      if (a->interval.amount > cumulative_.capacity) formula_.require(!a->runs);
      for (auto b = a; b != uses_.end(); ++b) {
        if (!cumulative_.excludes(a->interval, b->interval))
          exclusive = false;
        else if (!has_arms && !a->interval.guard.excludes(b->interval.guard))
          separate(modulo_, *a, *b, a->interval.length, b->interval.length);
      }
    }
    for (auto use = uses_.begin(); use != uses_.end(); ++use) {
      if (use->interval.batch >= 0) count_units(use);
    }
    for (const CyclicUse& use : uses_) {
      if (!exclusive) limit_at(use);
    }
  }

 private:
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
          formula_.all_of({other->runs, modulo_.after(leader->node, other->node, 0),
                           modulo_.after(other->node, leader->node, 0)});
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
};

}  // namespace

void write_cyclic_resource(ModularArithmetic& modulo, const Cumulative& cumulative) {
  CyclicResource(modulo, cumulative).write();
}

}  // namespace samsp
