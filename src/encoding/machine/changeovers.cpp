// Any two uses lie apart by the least time between their states, by way of any others. Where that
// is the changeover itself, as under the triangle inequality, nothing more needs saying. Elsewhere
// a use gets one more time: that by which its successor has begun.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/machine/groups.hpp"
#include "formula/symbols.hpp"

namespace samsp {
namespace {

class ChangeoverWriter {
 public:
  ChangeoverWriter(Timing& timing, const CalendarUses& served)
      : timing_(timing),
        context_(timing.context()),
        tended_(served),
        calendar_(context_.project.calendars[served.resource]),
        id_(symbol(context_.project.instance->resources[served.resource].id)) {
    for (const Interval& use : served.uses) {
      for (int copy = 0; copy < context_.copies(use); ++copy)
        turns_.push_back({&use, context_.activity(use, *use.begin, copy),
                          context_.activity(use, *use.end, copy), context_.holds(use.guard)});
    }
  }

  void write() {
    Formula& formula = context_.formula;
    formula.open_group(
        "changeovers." + id_,
        fmt::format(
            "Changeovers of {}. Of two uses, one comes first by the least time between them.",
            id_));
    for (auto a = turns_.begin(); a != turns_.end(); ++a) {
      formula.budget().check();
      for (auto b = a + 1; b != turns_.end(); ++b) {
        if (!both_run(*a, *b)) continue;
        const Lit a_first = before(*a, *b, least(*a, *b));
        if (!a_first.is_true())
          formula.clause({!a->runs, !b->runs, a_first, before(*b, *a, least(*b, *a))});
      }
    }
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
    Lit runs;
  };

  static bool both_run(const Turn& a, const Turn& b) {
    return &a != &b && !a.use->guard.excludes(b.use->guard);
  }
  Ticks direct(const Turn& a, const Turn& b) const {
    return calendar_.changeover(a.use->to, b.use->from);
  }
  Ticks least(const Turn& a, const Turn& b) const {
    return tended_.least[a.use->to * calendar_.states + b.use->from];
  }
  Lit before(const Turn& a, const Turn& b, Ticks gap) {
    return timing_.apart(a.end, b.start, a.use->end->offset + gap);
  }
  std::string name(const Turn& turn) const {
    return context_.names.node(turn.start) + guard_name(context_, turn.use->guard);
  }

  /// A later use waits for its whole changeover, unless another has begun before it.
  void write_neighbour(const Turn& a) {
    Formula& formula = context_.formula;
    formula.budget().check();
    const Ticks horizon = context_.windows.latest[context_.project.end()];
    std::optional<int> next;
    Ticks longest = 0;
    for (const Turn& b : turns_) {
      if (!both_run(a, b) || direct(a, b) == least(a, b)) continue;
      const Lit earlier = before(b, a, least(b, a));
      const Lit waits = earlier.is_true() ? earlier : before(a, b, direct(a, b));
      if (waits.is_true()) continue;
      if (!next)
        next = timing_.add_node(fmt::format("next.{}.{}", id_, name(a)),
                                context_.windows.earliest[a.start], horizon);
      longest = std::max(longest, direct(a, b));
      formula.clause({!a.runs, !b.runs, earlier, waits, timing_.apart(*next, b.start, 1)});
    }
    if (!next) return;
    std::vector<Lit> reasons{timing_.apart(context_.project.start(), *next, horizon)};
    for (const Turn& b : turns_) {
      if (!both_run(a, b) || direct(a, b) + b.use->length >= longest) continue;
      const Lit later = before(a, b, least(a, b));
      if (later.is_false()) continue;
      const Lit follows = reasons.emplace_back(
          formula.declare_bool(fmt::format("then.{}.{}.{}", id_, name(a), name(b))));
      formula.clause({!follows, b.runs});
      formula.clause({!follows, later});
      timing_.require_apart(follows, b.start, *next, 0);
    }
    formula.clause(reasons);
  }

  Timing& timing_;
  const Context& context_;
  const CalendarUses& tended_;
  const Calendar& calendar_;
  std::string id_;
  std::vector<Turn> turns_;
};

}  // namespace

void write_changeovers(Timing& timing, const CalendarUses& served) {
  if (!served.least.empty()) ChangeoverWriter(timing, served).write();
}

}  // namespace samsp
