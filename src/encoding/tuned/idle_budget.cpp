// A facility with room R that must do work W within L steps can leave at most R * L - W of its
// room unused. The limit is redundant, but without it a solver faces a pigeonhole argument.
#include <fmt/core.h>

#include <algorithm>

#include "encoding/tuned/families.hpp"

namespace samsp {
namespace {

/// Beyond these, the counter is large and prunes little.
constexpr Amount most_room = 64;
constexpr Amount most_slack = 48;
constexpr int least_work_per_slack = 3;

/// The room that goes unused at one time, as a unary number that is never too small.
Addend unused_room(Timeline& timeline, const Facility& facility, Time time) {
  Script& script = timeline.context().script;
  std::vector<Addend> addends;
  for (const Hold& hold : facility.holds) {
    Level& level = timeline.level(hold, time);
    level.make_exact(script);
    addends.push_back(level.times(facility.weight(hold)));
  }
  const Amount room = facility.room() - fold_constants(addends);
  if (room <= 0) return {};
  Addend unused;
  Amount below = 0;
  const std::string stem = fmt::format("used.{}.{}", facility_name(facility), time);
  for (const Weighted& load : sum_from_below(script, std::move(addends), room, stem)) {
    unused.push_back({room - below, !load.literal});
    below = load.weight;
  }
  unused.push_back({room - below, Lit::constant(true)});
  return unused;
}

}  // namespace

void write_idle_budget(Timeline& timeline, const Facility& facility) {
  const Context& context = timeline.context();
  Facility busy = facility;
  std::erase_if(busy.holds, [](const Hold& hold) { return hold.length == 0; });
  if (busy.holds.empty() || busy.room() > most_room) return;
  Work work = 0;
  Time first = context.windows.latest[context.project.end()];
  Time last = 0;
  for (const Hold& hold : busy.holds) {
    work += static_cast<Work>(hold.length) * busy.weight(hold) * context.copies(hold);
    const int opener = context.activity(hold, *hold.begin, 0);
    const int closer = context.activity(hold, *hold.end, context.copies(hold) - 1);
    first = std::min(first, context.windows.earliest[opener] + hold.begin->offset);
    last = std::max(last, context.windows.latest[closer] + hold.end->offset);
  }
  const Work slack = static_cast<Work>(last - first) * busy.room() - work;
  if (slack > most_slack || slack * least_work_per_slack > work) return;

  const std::string name = "idle." + facility_name(busy);
  context.script.family(name,
                        fmt::format("Idle budget of {}: from {} to {}, at most {} goes unused.",
                                    facility_name(busy), first, last, slack));
  std::vector<Addend> steps;
  for (const Time time : timeline.times_of(busy))
    steps.push_back(unused_room(timeline, busy, time));
  const SumLimit limit =
      simplified(context.script, std::move(steps), static_cast<Amount>(std::max<Work>(slack, -1)));
  // In time order, the diagram is a sequential counter.
  constexpr int most_nodes = 1'000'000;
  if (getenv("TOT")) {
    limit_by_totalizer(context.script, limit, name);
    return;
  }
  limit_by_diagram(context.script, limit, name, most_nodes);
}

}  // namespace samsp
