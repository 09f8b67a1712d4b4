#include "encoding/tuned/tuned.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encoding/tuned/families.hpp"

namespace samsp {

namespace {

/// The largest idle budget that pays for its counter.
Amount most_slack(const Project& project, const Facility& facility, bool bottleneck) {
  if (facility.room() > 1 && !bottleneck) return -1;
  // The windows of a lone group of many copies already know all the work around them.
  if (project.groups.size() == 1 && project.groups[0].copies() > 1) return 12;
  return facility.kind == Facility::Kind::storage ? 24 : 48;
}

void write_redundant_families(Timeline& timeline) {
  const Context& context = timeline.context();
  std::vector<std::pair<const Facility*, Workload>> busy;
  for (const Facility& facility : context.analysis.facilities) {
    if (auto workload = tight_workload(context, facility))
      busy.emplace_back(&facility, std::move(*workload));
  }
  std::ranges::stable_sort(busy, {},
                           [](const auto& each) { return each.second.slack / each.first->room(); });
  for (const auto& [facility, workload] : busy) {
    if (context.recipe.idle_budget &&
        workload.slack <= most_slack(context.project, *facility, facility == busy.front().first)) {
      write_idle_budget(timeline, workload);
    }
    if (context.recipe.channelling) write_progress(timeline, *facility, workload);
  }
}

}  // namespace

Windows TunedEncoding::windows_for(Time horizon, const Focus& focus) const {
  Windows windows = windows_within(subject_.project, subject_.analysis, horizon, {});
  if (windows.empty || focus.earliest.empty()) return windows;
  for (int activity = 0; activity < subject_.project.activity_count; ++activity) {
    windows.earliest[activity] = std::max(windows.earliest[activity], focus.earliest[activity]);
    windows.latest[activity] = std::min(windows.latest[activity], focus.latest[activity]);
  }
  propagate(subject_.project, subject_.analysis, windows, {});
  return windows;
}

Work TunedEncoding::estimated_bytes(Time horizon, const Focus& focus) const {
  constexpr Work per_literal = 190;
  constexpr Work per_clause = 80;
  const Project& project = subject_.project;
  const Windows windows = windows_for(horizon, focus);
  Work bytes = per_clause * project.activity_count;
  if (windows.empty) return bytes;
  const auto width = [&](int node) {
    const Time skipped = std::min(windows.latest[node], focus.gap.end) -
                         std::max(windows.earliest[node], focus.gap.begin);
    return windows.latest[node] - windows.earliest[node] - std::max<Time>(skipped, 0);
  };
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    std::vector<Work> clauses(group.size() + 2);
    for (const Arc& arc : subject_.analysis.arcs[g])
      clauses[arc.to] += arc.from < group.size() ? 1 : 0;
    for (int step = 0; step < group.size(); ++step) {
      const Step& each = group.steps[step];
      const int loads = count_of(each.demands) + count_of(each.occupies) + count_of(each.vacates);
      const Work per_time = per_literal + per_clause * (clauses[step] + Work{2} * loads);
      for (int copy = 0; copy < group.copies(); ++copy) {
        bytes += per_time * width(group.activity(copy, step));
      }
    }
  }
  const Time steps = windows.latest[project.end()] - (focus.gap.end - focus.gap.begin);
  for (const Facility& facility : subject_.analysis.facilities) {
    const Work spread = std::clamp<Amount>(facility.capacity / 3, 1, 8);
    bytes += per_clause * spread * count_of(facility.holds) * steps;
  }
  return bytes + per_literal * width(project.end());
}

Written TunedEncoding::write(Script& script, Time horizon, const Focus& focus) const {
  const Windows windows = windows_for(horizon, focus);
  if (windows.empty) {
    write_refutation(subject_, script);
    return {Starts(subject_.project.activity_count), [](Time) { return std::string(); }};
  }
  const Context context{subject_, windows, script};
  Timeline timeline(context, focus);
  write_lags(timeline, false);
  write_lags(timeline, true);
  for (const Facility& facility : subject_.analysis.facilities) {
    write_capacity(timeline, facility);
  }
  write_redundant_families(timeline);
  return {
      Starts(windows.earliest.begin(), windows.earliest.end() - 2),
      [this, windows, gap = focus.gap](Time smaller) { return tighten(windows, gap, smaller); }};
}

std::string TunedEncoding::tighten(const Windows& written, Span gap, Time horizon) const {
  const Windows windows = windows_for(horizon, {});
  if (windows.empty) return "(assert false)\n";
  std::string commands;
  for (int node = 0; node <= subject_.project.end(); ++node) {
    const Time latest = windows.latest[node];
    // A fixed `@end` has no literals; the other nodes' bounds carry its new time.
    const bool fixed_end =
        node == subject_.project.end() && !end_pulls_activities(subject_.project);
    if (latest >= written.latest[node] || fixed_end || gap.contains(latest)) continue;
    if (latest < written.earliest[node]) return "(assert false)\n";
    commands += fmt::format("(assert {})\n", order_literal_name(subject_.names, node, latest));
  }
  return commands;
}

}  // namespace samsp
