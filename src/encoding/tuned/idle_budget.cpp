// A cumulative with room R that must do work W within L steps can leave at most R * L - W of its
// room unused. The limit is redundant, but without it a solver faces a pigeonhole argument.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/tuned/groups.hpp"

#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Largest capacity that gets an idle budget.
constexpr int busy_room = 64;
/// Work for each unit of slack from which a limit gets an idle budget.
constexpr int busy_work_per_slack = 3;

/// The room that goes unused at one time, as a unary number that is never too small.
Addend unused_room(Timeline& timeline, const Cumulative& cumulative, Ticks time) {
  Formula& formula = timeline.context().formula;
  std::vector<Addend> addends;
  for (const Interval& interval : cumulative.intervals) {
    Level& level = timeline.level(interval, time);
    level.make_exact(formula);
    addends.push_back(level.times(cumulative.weight(interval)));
  }
  const Amount room = cumulative.room() - fold_constants(addends);
  if (room <= 0) return {};
  Addend unused;
  Amount below = 0;
  const std::string stem = fmt::format("used.{}.{}", cumulative_name(cumulative), time.count());
  for (const Weighted& load : sum_from_below(formula, std::move(addends), room, stem)) {
    unused.push_back({room - below, !load.literal});
    below = load.weight;
  }
  unused.push_back({room - below, Lit::constant(true)});
  return unused;
}

}  // namespace

std::optional<Workload> tight_workload(const Subject& subject, const Windows& windows,
                                       const Cumulative& cumulative) {
  Workload workload{cumulative, windows.latest[subject.project.end()]};
  std::vector<Interval>& intervals = workload.cumulative.intervals;
  std::erase_if(intervals, [](const Interval& interval) { return interval.length == 0; });
  if (intervals.empty() || cumulative.room() > busy_room) return std::nullopt;
  Work work = 0;
  for (Interval& interval : intervals) {
    work += interval.length.work(cumulative.weight(interval)) * subject.copies(interval);
    const int opener = subject.activity(interval, *interval.begin, 0);
    const int closer = subject.activity(interval, *interval.end, subject.copies(interval) - 1);
    workload.first = std::min(workload.first, windows.earliest[opener] + interval.begin->offset);
    workload.last = std::max(workload.last, windows.latest[closer] + interval.end->offset);
    interval.end = Event{interval.begin->step, interval.begin->offset + interval.length};
  }
  const Work slack = (workload.last - workload.first).work(cumulative.room()) - work;
  if (slack * busy_work_per_slack > work) return std::nullopt;
  workload.slack = static_cast<Amount>(std::max<Work>(slack, -1));
  return workload;
}

void write_idle_budget(Timeline& timeline, const Workload& workload) {
  Formula& formula = timeline.context().formula;
  const std::string name = cumulative_name(workload.cumulative);
  formula.open_group("idle." + name,
                     fmt::format("Idle budget of {}: from {} to {}, at most {} goes unused.", name,
                                 workload.first.count(), workload.last.count(), workload.slack));
  std::vector<Addend> steps;
  for (const Ticks time : timeline.times_of(workload.cumulative)) {
    steps.push_back(unused_room(timeline, workload.cumulative, time));
  }
  // In time order, the diagram is a sequential counter.
  const int most_nodes = timeline.context().project.tuning->budget_nodes;
  limit_by_diagram(formula, simplified(formula, std::move(steps), workload.slack), "idle." + name,
                   most_nodes);
}

}  // namespace samsp
