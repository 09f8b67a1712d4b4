#include "temporal/windows.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// Earliest starts travel to later copies, and latest starts to earlier ones.
bool sweep_group(const Project& project, const Group& group, const std::vector<Arc>& arcs,
                 Windows& windows) {
  bool moved = false;
  for (int copy = 0; copy < group.copies(); ++copy) {
    const int opposite = group.copies() - 1 - copy;
    for (const Arc& arc : arcs) {
      if (arc.shift > copy) continue;
      const Ticks early =
          windows.earliest[project.node(group, copy - arc.shift, arc.from)] + arc.lag;
      const Ticks late =
          windows.latest[project.node(group, opposite + arc.shift, arc.to)] - arc.lag;
      const int to = project.node(group, copy, arc.to);
      const int from = project.node(group, opposite, arc.from);
      moved = moved || early > windows.earliest[to] || late < windows.latest[from];
      windows.earliest[to] = std::max(windows.earliest[to], early);
      windows.latest[from] = std::min(windows.latest[from], late);
      windows.empty = windows.earliest[to] > windows.latest[to] ||
                      windows.earliest[from] > windows.latest[from];
      if (windows.empty) return false;
    }
  }
  return moved;
}

void sort_bounds(const Group& group, Windows& windows) {
  const int first = group.first_activity;
  const int last = group.activity(group.copies(), 0) - 1;
  for (int i = group.size(); first + i <= last; ++i) {
    Ticks& early = windows.earliest[first + i];
    Ticks& late = windows.latest[last - i];
    early = std::max(early, windows.earliest[first + i - group.size()]);
    late = std::min(late, windows.latest[last - i + group.size()]);
  }
}

}  // namespace

bool end_pulls_activities(const Project& project) {
  return std::ranges::any_of(project.groups, [](const Group& group) {
    return std::ranges::any_of(group.arcs, [&](const Arc& arc) {
      return arc.from == group.end() && arc.to < group.size();
    });
  });
}

void propagate(const Project& project, const Analysis& analysis, Windows& windows,
               const Budget& budget) {
  // A positive cycle through several copies would otherwise creep across the whole horizon.
  const int most_rounds = window_rounds;
  bool moved = true;
  for (int round = 0; moved && round < most_rounds; ++round) {
    budget.check();
    moved = false;
    for (int g = 0; g < count_of(project.groups) && !windows.empty; ++g) {
      moved = sweep_group(project, project.groups[g], analysis.arcs[g], windows) || moved;
    }
  }
  for (const Group& group : project.groups) sort_bounds(group, windows);
  for (int node = 0; node < count_of(windows.latest); ++node) {
    windows.empty = windows.empty || windows.earliest[node] > windows.latest[node];
  }
}

Windows windows_within(const Project& project, const Analysis& analysis, Ticks horizon,
                       const Budget& budget) {
  if (analysis.contradiction) return {{}, {}, true};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    horizon = std::min(horizon, -analysis.closures[g].length(group.end(), group.start()));
  }
  Windows windows{analysis.heads};
  for (const Group& group : project.groups) {
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const Ticks tail = analysis.tails[group.first_activity + i];
      windows.latest.push_back(horizon - tail - group.duration(i % group.size()));
    }
  }
  const Ticks least_end =
      std::max(analysis.lower_bound, end_pulls_activities(project) ? 0 : horizon);
  windows.earliest.insert(windows.earliest.end(), {0, least_end});
  windows.latest.insert(windows.latest.end(), {0, horizon});
  propagate(project, analysis, windows, budget);
  return windows;
}

}  // namespace samsp
