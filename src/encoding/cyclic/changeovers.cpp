// The changeovers of one arm in a cycle. Going round, any two of its uses lie apart by the least
// time between their states, or share a pack.
#include <fmt/format.h>

#include "encoding/cyclic/modular.hpp"
#include "encoding/machine/groups.hpp"
#include "formula/symbols.hpp"

namespace samsp {
namespace {

class CyclicArm {
 public:
  CyclicArm(ModularArithmetic& modulo, const Query& query, const CalendarUses& served, int arm)
      : modulo_(modulo),
        formula_(modulo.context().formula),
        served_(served),
        calendar_(modulo.context().project.calendars[served.resource]),
        resource_(modulo.context().project.instance->resources[served.resource]),
        id_(symbol(resource_.id) + (calendar_.arms > 1 ? fmt::format(".arm{}", arm + 1) : "")),
        uses_(cyclic_uses(modulo.context(),
                          resource_cumulative(modulo.context().project, served.resource))) {
    for (CyclicUse& use : uses_)
      use.runs = formula_.all_of({use.runs, takes_arm(query, use.node, served.resource, arm)});
  }

  void write() {
    formula_.open_group("changeovers." + id_,
                        fmt::format("Changeovers of {}, over all repetitions.", id_));
    for (auto a = uses_.begin(); a != uses_.end(); ++a) {
      std::vector<Lit> companions;
      for (auto b = a; b != uses_.end(); ++b) {
        if (a->interval.guard.excludes(b->interval.guard)) continue;
        Lit together = Lit::constant(false);
        if (a != b && a->interval.batch >= 0 && a->interval.batch == b->interval.batch)
          together = companions.emplace_back(
              formula_.all_of({a->runs, b->runs, after(*a, *b, 0), after(*b, *a, 0)}));
        separate(modulo_, *a, *b, least(*a, *b), least(*b, *a), together);
      }
      if (calendar_.arms > 1)
        limit_companions(formula_, companions, resource_.pack,
                         fmt::format("pack.{}.{}", id_, a->name));
    }
    formula_.open_group("neighbours." + id_, "Changeovers that a use in between can shorten.");
    for (const CyclicUse& a : uses_) {
      for (const CyclicUse& b : uses_) write_neighbours(a, b);
    }
  }

 private:
  /// From the start of one use to that of any later one.
  Ticks least(const CyclicUse& a, const CyclicUse& b) const {
    return a.interval.length + served_.least[a.interval.to * calendar_.states + b.interval.from];
  }

  Lit after(const CyclicUse& a, const CyclicUse& b, Ticks time, int shift = 0) {
    return modulo_.after(a.node, b.node, time, shift);
  }

  /// Going round from `a`, `b` comes only after its whole changeover, or after some other use.
  void write_neighbours(const CyclicUse& a, const CyclicUse& b) {
    const Ticks direct = a.interval.length + calendar_.changeover(a.interval.to, b.interval.from);
    if (direct == least(a, b) || a.interval.guard.excludes(b.interval.guard)) return;
    const Lit ahead = after(a, b, 1);
    std::vector<Lit> excuses{!a.runs, !b.runs};
    for (const CyclicUse& c : uses_) {
      if (c.node == a.node || c.node == b.node || least(a, c) + least(c, b) >= direct) continue;
      const Lit between = excuses.emplace_back(
          formula_.declare_bool(fmt::format("amid.{}.{}.{}.{}", id_, a.name, c.name, b.name)));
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

  ModularArithmetic& modulo_;
  Formula& formula_;
  const CalendarUses& served_;
  const Calendar& calendar_;
  const Resource& resource_;
  std::string id_;
  std::vector<CyclicUse> uses_;
};

}  // namespace

void write_cyclic_changeovers(ModularArithmetic& modulo, Query& query, const CalendarUses& served) {
  if (served.least.empty() || served.uses.empty()) return;
  write_arms(modulo.context(), query, served);
  for (int arm = 0; arm < modulo.context().project.calendars[served.resource].arms; ++arm)
    CyclicArm(modulo, query, served, arm).write();
}

}  // namespace samsp
