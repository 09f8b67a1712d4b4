#include "encoding/tuned/blueprint.hpp"

#include <algorithm>

#include "encoding/tuned/families.hpp"

namespace samsp {
namespace {

Windows focused_windows(const Subject& subject, Time horizon, const Focus& focus) {
  Windows windows = windows_within(subject.project, subject.analysis, horizon, {});
  if (windows.empty || focus.earliest.empty()) return windows;
  for (int activity = 0; activity < subject.project.activity_count; ++activity) {
    windows.earliest[activity] = std::max(windows.earliest[activity], focus.earliest[activity]);
    windows.latest[activity] = std::min(windows.latest[activity], focus.latest[activity]);
  }
  propagate(subject.project, subject.analysis, windows, {});
  return windows;
}

Work bytes_of(const Subject& subject, const Blueprint& blueprint, Span gap) {
  constexpr Work per_literal = 190;
  constexpr Work per_merged_literal = 130;
  constexpr Work per_clause = 80;
  const Project& project = subject.project;
  const Windows& windows = blueprint.windows;
  Work bytes = per_clause * project.activity_count;
  if (windows.empty) return bytes;
  const auto width = [&](int node) {
    const Time skipped =
        std::min(windows.latest[node], gap.end) - std::max(windows.earliest[node], gap.begin);
    return windows.latest[node] - windows.earliest[node] - std::max<Time>(skipped, 0);
  };
  const auto widths = [&](int g, int step) {
    Work total = 0;
    for (int copy = 0; copy < project.groups[g].copies(); ++copy)
      total += width(project.groups[g].activity(copy, step));
    return total;
  };
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    std::vector<Work> clauses(group.size() + 2);
    for (const Arc& arc : subject.analysis.arcs[g])
      clauses[arc.to] += arc.from < group.size() ? 1 : 0;
    for (int step = 0; step < group.size(); ++step) {
      const Step& each = group.steps[step];
      int loads = count_of(each.demands) + count_of(each.occupies) + count_of(each.vacates);
      bytes += (per_literal + per_clause * (clauses[step] + Work{2} * loads)) * widths(g, step);
    }
  }
  const Time steps = windows.latest[project.end()] - (gap.end - gap.begin);
  for (const Facility& facility : subject.analysis.facilities) {
    if (blueprint.merged.replace(facility)) {
      const Work events = facility.kind == Facility::Kind::resource ? 1 : 2;
      for (const Hold& hold : facility.holds)
        bytes -= per_clause * 2 * events * widths(hold.group, hold.begin->step);
      continue;
    }
    const Work spread = std::clamp<Amount>(facility.capacity / 3, 1, 8);
    bytes += per_clause * spread * count_of(facility.holds) * steps;
  }
  for (int node = project.end() + 1; node < count_of(windows.latest); ++node)
    bytes += per_merged_literal * width(node);
  return bytes + per_literal * width(project.end()) +
         per_clause * count_merge_clauses(windows, gap, blueprint.merged);
}

/// The resource with the least slack, if it is busy, can be merged, and many copies share it.
const Facility* resource_to_merge(const Subject& subject, const Windows& windows) {
  // The merged windows take time in the square of the uses.
  constexpr int most_uses = 2000;
  constexpr int least_uses_per_chain = 2;
  const Facility* busiest = nullptr;
  Amount least_slack = 0;
  for (const Facility& facility : subject.analysis.facilities) {
    if (facility.kind != Facility::Kind::resource) continue;
    const std::optional<Workload> workload = tight_workload(subject, windows, facility);
    if (workload && (busiest == nullptr || workload->slack / facility.room() < least_slack)) {
      busiest = &facility;
      least_slack = workload->slack / facility.room();
    }
  }
  if (busiest == nullptr || !can_merge(*busiest)) return nullptr;
  int uses = 0;
  for (const Hold& hold : busiest->holds) uses += subject.project.groups[hold.group].copies();
  const bool shared = uses >= least_uses_per_chain * count_of(busiest->holds);
  return shared && uses <= most_uses ? busiest : nullptr;
}

}  // namespace

Blueprint blueprint_for(const Subject& subject, Time horizon, const Focus& focus) {
  constexpr Work most_growth = 100;
  Blueprint plain{focused_windows(subject, horizon, focus)};
  plain.bytes = bytes_of(subject, plain, focus.gap);
  const Recipe& recipe = subject.recipe;
  if (plain.windows.empty || !recipe.merged_chains || plain.bytes > Work{1} << 30U) return plain;
  const Facility* resource = resource_to_merge(subject, plain.windows);
  if (resource == nullptr) return plain;
  Blueprint merged{plain.windows, merge_chains(subject.project, subject.analysis, *resource)};
  add_merged_windows(subject.project, subject.analysis, merged.merged, merged.windows);
  merged.bytes = bytes_of(subject, merged, focus.gap);
  return merged.bytes <= most_growth * plain.bytes ? merged : plain;
}

}  // namespace samsp
