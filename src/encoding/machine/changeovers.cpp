// Any two uses of an arm lie apart by the least time between their states, by way of any others.
// Where that is the changeover itself, as under the triangle inequality, nothing more needs saying.
// Elsewhere a use gets one more time: that by which its successor has begun. An initial state is a
// use that ends at time 0.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "encoding/machine/groups.hpp"
#include "formula/symbols.hpp"

namespace samsp {
namespace {

class ChangeoverWriter {
 public:
  ChangeoverWriter(Timing& timing, const Query& query, const CalendarUses& served, int arm)
      : timing_(timing),
        context_(timing.context()),
        served_(served),
        calendar_(context_.project.calendars[served.resource]),
        resource_(context_.project.instance->resources[served.resource]),
        id_(symbol(resource_.id) + (calendar_.arms > 1 ? fmt::format(".arm{}", arm + 1) : "")),
        initial_{.end = Event{}, .from = calendar_.initial, .to = calendar_.initial} {
    const int origin = context_.project.start();
    if (calendar_.initial >= 0)
      turns_.push_back({&initial_, origin, origin, Lit::constant(true), Lit::constant(true)});
    for (const Interval& use : served.uses) {
      for (int copy = 0; copy < context_.copies(use); ++copy) {
        const int start = context_.activity(use, *use.begin, copy);
        if (const Lit is_here = takes_arm(query, start, served.resource, arm); !is_here.is_false())
          turns_.push_back({&use, start, context_.activity(use, *use.end, copy),
                            context_.holds(use.guard), is_here});
      }
    }
  }

  void write() {
    Formula& formula = context_.formula;
    formula.open_group(
        "changeovers." + id_,
        fmt::format(
            "Changeovers of {}. Of two uses, one comes first by the least time between them.",
            id_));
    for (const Turn& turn : turns_) write_pairs(turn);
    formula.open_group("neighbours." + id_,
                       fmt::format("Changeovers of {} that a use in between can shorten.", id_));
    for (const Turn& turn : turns_) write_neighbour(turn);
  }

 private:
  /// One copy of a use.
  struct Turn {
    const Interval* use = nullptr;
    int start = 0;
    int end = 0;
    /// Its mode is taken, and it takes this arm.
    Lit runs;
    Lit is_here;
  };

  static bool both_run(const Turn& a, const Turn& b) {
    return &a != &b && !a.use->guard.excludes(b.use->guard);
  }
  Ticks direct(const Turn& a, const Turn& b) const {
    return calendar_.changeover(a.use->to, b.use->from);
  }
  Ticks least(const Turn& a, const Turn& b) const {
    return served_.least[a.use->to * calendar_.states + b.use->from];
  }
  Lit before(const Turn& a, const Turn& b, Ticks gap) {
    if (b.use == &initial_) return Lit::constant(false);
    return timing_.apart(a.end, b.start, a.use->end->offset + gap);
  }
  std::string name(const Turn& turn) const {
    if (turn.use == &initial_) return "initial";
    return context_.names.node(turn.start) + guard_name(context_, turn.use->guard);
  }
  Lit together(const Turn& a, const Turn& b) const {
    const auto found = together_.find(std::minmax(&a, &b));
    return found == together_.end() ? Lit::constant(false) : found->second;
  }

  /// With those that are listed after it. On a single arm, the capacity limits the packs.
  void write_pairs(const Turn& a) {
    Formula& formula = context_.formula;
    formula.budget().check();
    std::vector<Lit> companions;
    for (const Turn& b : std::span(turns_).subspan(&a - turns_.data() + 1)) {
      if (!both_run(a, b)) continue;
      const Lit a_first = before(a, b, least(a, b));
      if (a_first.is_true()) continue;
      if (a.use->batch >= 0 && a.use->batch == b.use->batch) {
        const Lit shares = together_[{&a, &b}] = companions.emplace_back(
            formula.declare_bool(fmt::format("together.{}.{}.{}", id_, name(a), name(b))));
        timing_.require_apart(shares, a.start, b.start, 0);
        timing_.require_apart(shares, b.start, a.start, 0);
      }
      formula.clause({!a.runs, !a.is_here, !b.runs, !b.is_here, a_first, before(b, a, least(b, a)),
                      together(a, b)});
    }
    if (calendar_.arms > 1)
      limit_companions(formula, companions, resource_.pack,
                       fmt::format("pack.{}.{}", id_, name(a)));
  }

  /// A later use waits for its whole changeover, unless another has begun before it.
  void write_neighbour(const Turn& a) {
    Formula& formula = context_.formula;
    formula.budget().check();
    const Ticks horizon = context_.windows.latest[context_.project.end()];
    std::optional<int> next;
    Ticks longest = 0;
    for (const Turn& b : turns_) {
      if (!both_run(a, b) || b.use == &initial_ || direct(a, b) == least(a, b)) continue;
      const Lit earlier = before(b, a, least(b, a));
      const Lit waits = earlier.is_true() ? earlier : before(a, b, direct(a, b));
      if (waits.is_true()) continue;
      if (!next)
        next = timing_.add_node(fmt::format("next.{}.{}", id_, name(a)),
                                context_.windows.earliest[a.start], horizon);
      longest = std::max(longest, direct(a, b));
      formula.clause({!a.runs, !a.is_here, !b.runs, !b.is_here, earlier, waits, together(a, b),
                      timing_.apart(*next, b.start, 1)});
    }
    if (!next) return;
    std::vector<Lit> reasons{timing_.apart(context_.project.start(), *next, horizon)};
    for (const Turn& b : turns_) {
      if (!both_run(a, b) || direct(a, b) + b.use->length >= longest) continue;
      const Lit later = before(a, b, least(a, b));
      if (later.is_false()) continue;
      const Lit follows = reasons.emplace_back(
          formula.declare_bool(fmt::format("then.{}.{}.{}", id_, name(a), name(b))));
      for (const Lit needed : {b.runs, b.is_here, later}) formula.clause({!follows, needed});
      timing_.require_apart(follows, b.start, *next, 0);
    }
    formula.clause(reasons);
  }

  Timing& timing_;
  const Context& context_;
  const CalendarUses& served_;
  const Calendar& calendar_;
  const Resource& resource_;
  std::string id_;
  Interval initial_;
  std::vector<Turn> turns_;
  std::map<std::pair<const Turn*, const Turn*>, Lit> together_;
};

}  // namespace

void write_changeovers(Timing& timing, Query& query, const CalendarUses& served) {
  if (served.least.empty() || served.uses.empty()) return;
  write_arms(timing.context(), query, served);
  for (int arm = 0; arm < timing.context().project.calendars[served.resource].arms; ++arm)
    ChangeoverWriter(timing, query, served, arm).write();
}

}  // namespace samsp
