// Breaks and clocks: times at which an activity may not run, or not start.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/machine/groups.hpp"
#include "formula/symbols.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

void write_clock(Timing& timing, int node, const PeriodicWindow& clock, int number) {
  const Context& context = timing.context();
  Formula& formula = context.formula;
  const Ticks earliest = context.windows.earliest[node];
  const Ticks latest = context.windows.latest[node];
  if (clock.max - clock.min + 1 == clock.period) return;
  const bool many = (latest - earliest) / clock.period > context.project.tuning->clock_turns;
  if (const std::optional<Term> start = many ? timing.arithmetic(node) : std::nullopt) {
    const Term turns =
        formula.declare_int(fmt::format("turns.{}.{}", context.names.node(node), number));
    formula.require(formula.between(
        clock.min.count(), formula.minus(*start, formula.times(clock.period.count(), turns)),
        clock.max.count()));
    return;
  }
  const int origin = context.project.start();
  for (Ticks turn = clock.period * (earliest / clock.period - 1); turn + clock.max < latest;
       turn += clock.period) {
    formula.clause({timing.apart(node, origin, -turn - clock.max),
                    timing.apart(origin, node, turn + clock.period + clock.min)});
  }
}

}  // namespace

void write_breaks(Timing& timing, const CalendarUses& served) {
  const Context& context = timing.context();
  const std::string id = symbol(context.project.instance->resources[served.resource].id);
  context.formula.open_group(
      "breaks." + id, fmt::format("Breaks of {}. A use ends before each, or starts after it.", id));
  const std::vector<Span>& breaks = context.project.calendars[served.resource].breaks;
  const int origin = context.project.start();
  for (const Interval& use : served.uses) {
    for (int copy = 0; copy < context.copies(use); ++copy) {
      const int start = context.activity(use, *use.begin, copy);
      const int end = context.activity(use, *use.end, copy);
      for (auto each =
               std::ranges::upper_bound(breaks, context.windows.earliest[start], {}, &Span::end);
           each != breaks.end() && each->begin < context.windows.latest[end] + use.end->offset;
           ++each) {
        context.formula.clause({!context.holds(use.guard),
                                timing.apart(end, origin, use.end->offset - each->begin),
                                timing.apart(origin, start, each->end)});
      }
    }
  }
}

void write_clocks(Timing& timing) {
  timing.context().formula.open_group(
      "clocks", "Clocks. A start lies within one turn's opening, and not between two.");
  for (const Group& group : timing.context().project.groups) {
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      int number = 0;
      for (const PeriodicWindow& clock : group.steps[i % group.size()].clocks)
        write_clock(timing, group.first_activity + i, clock, ++number);
    }
  }
}

}  // namespace samsp
