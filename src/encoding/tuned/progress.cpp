// Ties the groups' progress to the clock. A window knows only its own group's work; here, at each
// time, the work that all groups must have behind them fits before it, and what they must still
// have ahead fits after it. One step of each group stands for its progress.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/tuned/groups.hpp"

#include "support/invariant.hpp"

namespace samsp {
namespace {

/// Nodes of a diagram that ties progress to the clock.
constexpr int progress_nodes = 300;

/// By copy: the group's work on the cumulative that lies before that copy's step starts, and after.
struct Milestone {
  int group = 0;
  int step = 0;
  std::vector<Amount> behind;
  std::vector<Amount> ahead;
};

Milestone milestone_at(const Context& context, const Cumulative& cumulative, int group, int step) {
  const Closure& closure = context.analysis.closures[group];
  Milestone milestone{group, step};
  Amount behind = 0;
  Amount ahead = 0;
  for (int shift = 0; shift < context.project.groups[group].copies(); ++shift) {
    for (const Interval& interval : cumulative.intervals) {
      if (interval.group != group) continue;
      const auto work = [&](Ticks span) {
        return std::clamp<Ticks>(span, 0, interval.length).count() * cumulative.weight(interval);
      };
      behind += work(distance(closure, *interval.begin, {step, 0}, shift));
      ahead += work(distance(closure, {step, 0}, *interval.end, shift));
    }
    milestone.behind.push_back(behind);
    milestone.ahead.push_back(ahead);
  }
  std::ranges::reverse(milestone.ahead);
  return milestone;
}

/// For each group that uses the cumulative, the step that pins down most of its work.
std::vector<Milestone> milestones_of(const Context& context, const Cumulative& cumulative) {
  const auto known = [](const Milestone& m) { return m.behind.back() + m.ahead.front(); };
  invariant(std::ranges::is_sorted(cumulative.intervals, {}, &Interval::group),
            "the work of each group counts once");
  std::vector<Milestone> milestones;
  for (const Interval& interval : cumulative.intervals) {
    Milestone candidate = milestone_at(context, cumulative, interval.group, interval.begin->step);
    if (milestones.empty() || milestones.back().group != interval.group) {
      milestones.push_back(std::move(candidate));
    } else if (known(candidate) > known(milestones.back())) {
      milestones.back() = std::move(candidate);
    }
  }
  return milestones;
}

}  // namespace

void write_progress(const Timeline& timeline, const Cumulative& whole, const Workload& workload) {
  const int most_nodes = progress_nodes;
  const Context& context = timeline.context();
  Cumulative cumulative = whole;
  std::erase_if(cumulative.intervals,
                [](const Interval& interval) { return interval.length == 0; });
  const std::vector<Milestone> milestones = milestones_of(context, cumulative);
  if (milestones.size() < 2) return;
  const std::string name = cumulative_name(cumulative);
  context.formula.open_group(
      "progress." + name,
      fmt::format("Progress on {}: work done and work left fit the time.", name));
  for (const Ticks time : timeline.times(workload.first, workload.last - 1)) {
    std::vector<Addend> behind;
    std::vector<Addend> ahead;
    for (const Milestone& milestone : milestones) {
      const Group& group = context.project.groups[milestone.group];
      behind.emplace_back();
      ahead.emplace_back();
      for (int copy = 0; copy < group.copies(); ++copy) {
        const Lit started = timeline.started_by(group.activity(copy, milestone.step), time);
        behind.back().push_back({milestone.behind[copy], started});
        ahead.back().push_back({milestone.ahead[copy], !started});
      }
    }
    const auto limit = [&](std::vector<Addend>& addends, Ticks span, const char* side) {
      limit_by_diagram(
          context.formula,
          simplified(context.formula, std::move(addends), span.count() * cumulative.room()),
          fmt::format("{}.{}.{}", side, name, time.count()), most_nodes);
    };
    limit(behind, time - workload.first, "done");
    limit(ahead, workload.last - time - 1, "left");
  }
}

}  // namespace samsp
