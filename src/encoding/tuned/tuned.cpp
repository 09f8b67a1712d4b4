#include "encoding/tuned/tuned.hpp"

#include <algorithm>

#include "encoding/machine/groups.hpp"
#include "encoding/objectives.hpp"
#include "encoding/tuned/groups.hpp"

namespace samsp {

/// Largest idle budget of a resource.
constexpr int idle_slack = 48;
/// Largest idle budget of a storage.
constexpr int idle_slack_storage = 24;
/// Largest idle budget where all tests are alike.
constexpr int idle_slack_one_type = 12;

namespace {

void write_lags(const Timeline& timeline, bool across_copies) {
  open_arc_group(timeline.context().formula, across_copies);
  timeline.context().for_each_arc(
      across_copies, [&](int from, int to, Ticks lag) { timeline.write_lag(from, to, lag); });
}

/// The largest idle budget that pays for its counter.
Amount most_slack(const Project& project, const Cumulative& cumulative, bool bottleneck) {
  if (cumulative.room() > 1 && !bottleneck) return -1;
  // The windows of a lone group of many copies already know all the work around them.
  if (project.groups.size() == 1 && project.groups[0].copies() > 1) return idle_slack_one_type;
  return cumulative.kind == Cumulative::Kind::storage ? idle_slack_storage : idle_slack;
}

void write_redundant_groups(Timeline& timeline, const MergedChains& merged) {
  const Context& context = timeline.context();
  std::vector<std::pair<const Cumulative*, Workload>> busy;
  for (const Cumulative& cumulative : context.analysis.cumulatives) {
    if (auto workload = tight_workload(context, context.windows, cumulative))
      busy.emplace_back(&cumulative, std::move(*workload));
  }
  std::ranges::stable_sort(busy, {},
                           [](const auto& each) { return each.second.slack / each.first->room(); });
  for (const auto& [cumulative, workload] : busy) {
    // A resource's merged chain counts its idle steps already.
    const bool counted =
        merged.replace(*cumulative) && cumulative->kind == Cumulative::Kind::resource;
    if (context.configuration.idle_budget && !counted &&
        workload.slack <=
            most_slack(context.project, *cumulative, cumulative == busy.front().first)) {
      write_idle_budget(timeline, workload);
    }
    if (context.configuration.channelling) write_progress(timeline, *cumulative, workload);
  }
}

}  // namespace

Estimate TunedFormulation::estimate(const Request& request) const {
  TunedPlan plan = plan_for(subject(), request);
  const Work bytes = plan.bytes;
  return {bytes, [this, plan = std::move(plan)](Query& query) { encode(plan, query); }};
}

void TunedFormulation::encode(const TunedPlan& plan, Query& query) const {
  if (plan.windows.empty) return refute(query);
  const Context context{subject(), plan.windows, query.formula, query.starts,
                        write_decisions(subject(), query)};
  Timeline timeline(context, query.request);
  write_lags(timeline, false);
  write_lags(timeline, true);
  // Resources come first, so their merged chains are declared before a storage uses them.
  for (const Cumulative& cumulative : context.analysis.cumulatives) {
    if (plan.merged.replace(cumulative))
      write_merges(timeline, plan.merged, cumulative);
    else if (!cumulative.partial)
      write_capacity(timeline, cumulative);
  }
  for (const Cumulative& cumulative : context.analysis.modal) {
    if (is_budget(cumulative))
      write_budget(context, cumulative);
    else
      write_capacity(timeline, cumulative);
  }
  write_machine(timeline, query);
  write_objectives(timeline, query);
  write_redundant_groups(timeline, plan.merged);
  query.order_literals = timeline.order_literals();
  finish(query, plan.windows, [ladders = timeline.take_ladders()](Query&, int node, Ticks time) {
    return ladders.relaxed.contains(time) ? Lit::constant(true) : ladders.started_by(node, time);
  });
}

}  // namespace samsp
