// A facility with room R that must do work W within L steps can leave at most R * L - W of its
// room unused. The limit is redundant, but without it a solver faces a pigeonhole argument.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/tuned/families.hpp"

namespace samsp {
namespace {

/// Beyond these, the redundant families are large and prune little.
constexpr Amount most_room = 64;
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

std::optional<Workload> tight_workload(const Subject& subject, const Windows& windows,
                                       const Facility& facility) {
  Workload workload{facility, windows.latest[subject.project.end()]};
  std::vector<Hold>& holds = workload.facility.holds;
  std::erase_if(holds, [](const Hold& hold) { return hold.length == 0; });
  if (holds.empty() || facility.room() > most_room) return std::nullopt;
  Work work = 0;
  for (Hold& hold : holds) {
    work += static_cast<Work>(hold.length) * facility.weight(hold) * subject.copies(hold);
    const int opener = subject.activity(hold, *hold.begin, 0);
    const int closer = subject.activity(hold, *hold.end, subject.copies(hold) - 1);
    workload.first = std::min(workload.first, windows.earliest[opener] + hold.begin->offset);
    workload.last = std::max(workload.last, windows.latest[closer] + hold.end->offset);
    hold.end = Event{hold.begin->step, hold.begin->offset + hold.length};
  }
  const Work slack = static_cast<Work>(workload.last - workload.first) * facility.room() - work;
  if (slack * least_work_per_slack > work) return std::nullopt;
  workload.slack = static_cast<Amount>(std::max<Work>(slack, -1));
  return workload;
}

void write_idle_budget(Timeline& timeline, const Workload& workload) {
  Script& script = timeline.context().script;
  const std::string name = facility_name(workload.facility);
  script.family("idle." + name,
                fmt::format("Idle budget of {}: from {} to {}, at most {} goes unused.", name,
                            workload.first, workload.last, workload.slack));
  std::vector<Addend> steps;
  for (const Time time : timeline.times_of(workload.facility)) {
    steps.push_back(unused_room(timeline, workload.facility, time));
  }
  // In time order, the diagram is a sequential counter.
  constexpr int most_nodes = 1'000'000;
  limit_by_diagram(script, simplified(script, std::move(steps), workload.slack), "idle." + name,
                   most_nodes);
}

}  // namespace samsp
