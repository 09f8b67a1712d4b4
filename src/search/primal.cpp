#include "search/primal.hpp"

#include <algorithm>

#include "heuristic/beam/beam.hpp"

namespace samsp {
namespace {

struct HeuristicEntry {
  const char* name;
  Features supports;
  std::unique_ptr<Heuristic> (*make)(const Workbench&);
  /// Against the first that suits the project.
  double Tuning::*share;
};

/// Bounds on starts mean the same whatever else a project has; the formulation sees to the rest.
constexpr Features neighbourhood_supports = rcpsp_cu | Feature::packs;

constexpr HeuristicEntry heuristics[] = {
    {"beam", beam::supports, beam_search, nullptr},
    {"priority rules", serial_generation_supports, priority_rules, &Tuning::serial_share},
    {"corridor", neighbourhood_supports, corridor_neighbourhood, &Tuning::corridor_share},
    {"slice", neighbourhood_supports, slice_neighbourhood, &Tuning::slice_share},
};

}  // namespace

Found Workbench::offer(Starts starts, const std::string& technique) const {
  const Project& project = oracle.project();
  sort_copies(project, starts);
  const Ticks makespan = makespan_of(project, analysis.arcs, starts);
  if (makespan <= oracle.bounds.highest_open())
    oracle.bounds.offer(schedule_of(project, starts), technique);
  return {std::move(starts), makespan};
}

bool size_follows_windows(const Oracle& oracle) {
  const Ticks lower = oracle.encoder.findings().lower_bound;
  return oracle.encoder.estimated_bytes({lower + 1}) > oracle.encoder.estimated_bytes({lower});
}

Primal::Primal(const Oracle& oracle, const Analysis& analysis) : bench_{oracle, analysis} {
  for (const HeuristicEntry& entry : heuristics) {
    if (!oracle.project().features.within(entry.supports)) continue;
    std::unique_ptr<Heuristic> heuristic = entry.make(bench_);
    if (!heuristic) continue;
    const double share = members_.empty() ? 1 : oracle.tuning().*entry.share;
    const double head_start = members_.empty() ? 0 : oracle.tuning().head_start_seconds;
    if (share > 0)
      members_.push_back(
          {entry.name, share, std::move(heuristic), head_start * std::min(share, 1.0)});
  }
}

bool Primal::has(const std::string& name) const {
  return std::ranges::find(members_, name, &Member::name) != members_.end();
}

void Primal::run(Member& member) {
  const Stopwatch watch;
  member.heuristic->round();
  member.seconds += watch.seconds();
  bench_.seconds += watch.seconds();
}

void Primal::first_schedule() {
  const auto rules = std::ranges::find(members_, "priority rules", &Member::name);
  if (rules != members_.end()) run(*rules);
}

bool Primal::ready() const {
  return std::ranges::any_of(members_, [](const Member& each) { return each.heuristic->ready(); });
}

bool Primal::round() {
  Member* next = nullptr;
  for (Member& member : members_) {
    if (!member.heuristic->ready()) continue;
    if (next == nullptr || member.seconds / member.share < next->seconds / next->share)
      next = &member;
  }
  if (next != nullptr) run(*next);
  return next != nullptr;
}

}  // namespace samsp
