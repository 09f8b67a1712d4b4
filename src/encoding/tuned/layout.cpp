#include "encoding/tuned/layout.hpp"

#include <algorithm>

#include "encoding/analysed.hpp"
#include "encoding/load_sample.hpp"
#include "encoding/machine/groups.hpp"
#include "encoding/tuned/groups.hpp"

namespace samsp {
namespace {

/// Most uses of a resource whose chains are merged.
constexpr int merge_uses = 2000;
/// Fewest uses for each chain of a resource whose chains are merged.
constexpr int merge_uses_per_chain = 2;
/// How many times larger merging may make a query.
constexpr int merge_growth = 100;

Work load_bytes(const Subject& subject, const Windows& windows, const Cumulative& cumulative,
                Span relaxed) {
  const int samples = load_samples;
  const Ticks gap = std::max<Ticks>(relaxed.end - relaxed.begin, 0);
  const Ticks ticks = windows.latest[subject.project.end()] - gap;
  Work bytes = 0;
  for (int i = 0; i < samples; ++i) {
    Ticks time = ticks * (2 * i + 1) / (std::int64_t{2} * samples);
    if (time >= relaxed.begin) time += gap;
    bytes += sample_bytes(subject, windows, [&](const Context& context) {
      write_sample_load(context, cumulative, time);
    });
  }
  return bytes * std::max<Ticks>(ticks, 0).count() / samples;
}

Work bytes_of(const Subject& subject, const TunedPlan& plan, Span relaxed) {
  constexpr Work per_literal = 190;
  constexpr Work per_merged_literal = 130;
  constexpr Work per_clause = 80;
  const Project& project = subject.project;
  const Windows& windows = plan.windows;
  Work bytes = per_clause * project.activity_count;
  if (windows.empty) return bytes;
  const auto width = [&](int node) {
    const Ticks skipped = std::min(windows.latest[node], relaxed.end) -
                          std::max(windows.earliest[node], relaxed.begin);
    return (windows.latest[node] - windows.earliest[node] - std::max<Ticks>(skipped, 0)).count();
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
  const Ticks ticks = windows.latest[project.end()] - (relaxed.end - relaxed.begin);
  bytes += machine_bytes(subject, windows, true);
  for (const Cumulative& cumulative : subject.analysis.modal)
    bytes += is_budget(cumulative) ? 0 : load_bytes(subject, windows, cumulative, relaxed);
  for (const Cumulative& cumulative : subject.analysis.cumulatives) {
    if (cumulative.partial) continue;
    if (plan.merged.replace(cumulative) || !is_plain(cumulative)) {
      const Work events = cumulative.kind == Cumulative::Kind::resource ? 1 : 2;
      for (const Interval& interval : cumulative.intervals) {
        if (interval.begin && cumulative.kind != Cumulative::Kind::implied)
          bytes -= per_clause * 2 * events * widths(interval.group, interval.begin->step);
      }
      if (!plan.merged.replace(cumulative))
        bytes += load_bytes(subject, windows, cumulative, relaxed);
      continue;
    }
    const Work spread = std::clamp<Amount>(cumulative.capacity / 3, 1, 8);
    bytes += per_clause * spread * count_of(cumulative.intervals) * ticks.count();
  }
  for (int node = project.end() + 1; node < count_of(windows.latest); ++node)
    bytes += per_merged_literal * width(node);
  return bytes + per_literal * width(project.end()) +
         per_clause * count_merge_clauses(windows, relaxed, plan.merged);
}

/// The resource with the least slack, if it is busy, can be merged, and many copies share it.
const Cumulative* resource_to_merge(const Subject& subject, const Windows& windows) {
  const Cumulative* busiest = nullptr;
  Amount least_slack = 0;
  for (const Cumulative& cumulative : subject.analysis.cumulatives) {
    if (cumulative.kind != Cumulative::Kind::resource) continue;
    const std::optional<Workload> workload = tight_workload(subject, windows, cumulative);
    if (workload && (busiest == nullptr || workload->slack / cumulative.room() < least_slack)) {
      busiest = &cumulative;
      least_slack = workload->slack / cumulative.room();
    }
  }
  if (busiest == nullptr || !can_merge(*busiest)) return nullptr;
  int uses = 0;
  for (const Interval& interval : busiest->intervals)
    uses += subject.project.groups[interval.group].copies();
  const bool shared = uses >= merge_uses_per_chain * count_of(busiest->intervals);
  return shared && uses <= merge_uses ? busiest : nullptr;
}

}  // namespace

TunedPlan plan_for(const Subject& subject, const Request& request) {
  TunedPlan plain{windows_for(subject, request)};
  plain.bytes = bytes_of(subject, plain, request.relaxed);
  const Configuration& configuration = subject.configuration;
  if (plain.windows.empty || !configuration.merged_chains || plain.bytes > Work{1} << 30U)
    return plain;
  const Cumulative* resource = resource_to_merge(subject, plain.windows);
  if (resource == nullptr) return plain;
  TunedPlan merged{plain.windows, merge_chains(subject.project, subject.analysis, *resource)};
  add_merged_windows(subject.project, subject.analysis, merged.merged, merged.windows);
  merged.bytes = bytes_of(subject, merged, request.relaxed);
  return merged.bytes <= merge_growth * plain.bytes ? merged : plain;
}

}  // namespace samsp
