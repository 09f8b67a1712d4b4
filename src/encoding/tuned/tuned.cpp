#include "encoding/tuned/tuned.hpp"

#include <fmt/format.h>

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

void write_redundant_families(Timeline& timeline, const MergedChains& merged) {
  const Context& context = timeline.context();
  std::vector<std::pair<const Facility*, Workload>> busy;
  for (const Facility& facility : context.analysis.facilities) {
    if (auto workload = tight_workload(context, context.windows, facility))
      busy.emplace_back(&facility, std::move(*workload));
  }
  std::ranges::stable_sort(busy, {},
                           [](const auto& each) { return each.second.slack / each.first->room(); });
  for (const auto& [facility, workload] : busy) {
    // A resource's merged chain counts its idle steps already.
    const bool counted = merged.replace(*facility) && facility->kind == Facility::Kind::resource;
    if (context.recipe.idle_budget && !counted &&
        workload.slack <= most_slack(context.project, *facility, facility == busy.front().first)) {
      write_idle_budget(timeline, workload);
    }
    if (context.recipe.channelling) write_progress(timeline, *facility, workload);
  }
}

}  // namespace

Written TunedEncoding::write(Script& script, const Blueprint& blueprint, const Focus& focus) const {
  const Windows& windows = blueprint.windows;
  if (windows.empty) return write_refutation(script);
  const Context context{subject(), windows, script};
  Timeline timeline(context, focus);
  write_lags(timeline, false);
  write_lags(timeline, true);
  // Resources come first, so their merged chains are declared before a storage uses them.
  for (const Facility& facility : context.analysis.facilities) {
    if (blueprint.merged.replace(facility))
      write_merges(timeline, blueprint.merged, facility);
    else
      write_capacity(timeline, facility);
  }
  write_redundant_families(timeline, blueprint.merged);
  return written(windows, [this, windows, gap = focus.gap](int node, Time time) -> std::string {
    if (time >= windows.latest[node] || gap.contains(time)) return "";
    if (time < windows.earliest[node]) return "(assert false)\n";
    return fmt::format("(assert {}.{})\n", order_literal_stem(subject().names, node), time);
  });
}

}  // namespace samsp
