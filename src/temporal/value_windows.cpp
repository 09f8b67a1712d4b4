#include "temporal/value_windows.hpp"

#include "model/costs.hpp"

namespace samsp {
namespace {

/// `slack` is what the group's tests may cost beyond what they do at their earliest ends.
void narrow_group(const Group& group, Criterion criterion, Work slack, Windows& windows) {
  Work earliest_costs = 0;
  for (int copy = group.copies() - 1; copy >= 0; --copy) {
    const Work own = cost_of(criterion, group.weighting, test_end(group, copy, windows.earliest));
    earliest_costs += own;
    const Work most =
        criterion == Criterion::max_tardiness
            ? slack
            : std::min(slack + own, (slack + earliest_costs) / (group.copies() - copy));
    const Ticks end = latest_end(criterion, group.weighting, most, far_off);
    for (int step = 0; step < group.size(); ++step) {
      Ticks& latest = windows.latest[group.activity(copy, step)];
      latest = std::min(latest, end - group.duration(step));
    }
  }
}

void narrow(const Project& project, const ValueLimit& limit, Windows& windows) {
  Work slack = limit.most.count();
  if (limit.criterion != Criterion::max_tardiness) {
    for (const Group& group : project.groups) {
      for (int copy = 0; copy < group.copies(); ++copy)
        slack -= cost_of(limit.criterion, group.weighting, test_end(group, copy, windows.earliest));
    }
  }
  windows.empty = slack < 0;
  if (windows.empty) return;
  for (const Group& group : project.groups) narrow_group(group, limit.criterion, slack, windows);
}

/// Nothing needs `@end` later than the latest activity asks for.
void bring_end_forward(const Project& project, const Analysis& analysis, Windows& windows) {
  const Ticks end =
      std::min(makespan_of(project, analysis.arcs, windows.latest), windows.latest[project.end()]);
  windows.earliest[project.end()] = windows.latest[project.end()] = end;
}

}  // namespace

std::vector<ValueLimit> value_limits(const Project& project, Ticks bound) {
  std::vector<ValueLimit> all{{project.criterion(), bound}};
  if (const std::optional<Cap>& cap = project.instance->goal.cap)
    all.push_back({cap->criterion, project.scale_of(cap->criterion).ticks(cap->most)});
  return all;
}

Ticks horizon_under(const Project& project, Ticks bound) {
  for (const ValueLimit& limit : value_limits(project, bound)) {
    if (limit.criterion == Criterion::makespan) return limit.most;
  }
  return trivial_upper_bound(project);
}

Windows windows_under(const Project& project, const Analysis& analysis, Ticks bound) {
  Windows windows = windows_within(project, analysis, horizon_under(project, bound), {});
  if (windows.empty || !project.features.has(Feature::objectives)) return windows;
  windows.empty = bound < analysis.value_bound;
  for (const ValueLimit& limit : value_limits(project, bound)) {
    if (!windows.empty && is_by_test(limit.criterion)) narrow(project, limit, windows);
  }
  if (!windows.empty) propagate(project, analysis, windows, {});
  if (!windows.empty && !end_pulls_activities(project))
    bring_end_forward(project, analysis, windows);
  return windows;
}

}  // namespace samsp
