#include <utility>

#include "bounds/lagrangian.hpp"
#include "model/costs.hpp"
#include "search/close_up.hpp"
#include "search/worker.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

using enum WorkerKind;

constexpr Features any_project = any_run | Feature::repetition;
/// Their drafts are for a workload that starts on an empty machine, and they aim at its makespan.
constexpr Features for_a_batch =
    one_run.without(Features(Feature::objectives) | Feature::past) | Feature::arms;

/// Of several that are urgent, the first takes the prover's place.
constexpr WorkerRow worker_rows[] = {
    {"from-below", prover, any_project, prover_from_below},
    {"probes", bound, any_run, probes, &Tuning::bound_weight},
    {"lagrangian", bound, lagrangian_supports, lagrangian_bound, &Tuning::bound_weight},
    {"feasibility", bound, any_run, feasibility, &Tuning::bound_weight},
    {"beam", local_search, for_a_batch, beam_search, &Tuning::beam_weight, false, true},
    {"order-search", local_search, any_run, order_search, &Tuning::order_weight, true, true},
    {"sliding", local_search, any_project, sliding_search, &Tuning::sliding_weight, true},
    {"list-search", local_search, one_run | Feature::arms | Feature::lapses, list_search, nullptr,
     true},
    {"repair", local_search, any_run.without(Feature::kept_order), repair},
    {"folding", local_search, any_project, folding},
    {"unrolling", neighbourhood, for_a_batch | Feature::repetition, unrolling},
    {"reordering", neighbourhood, kept_order_supports, reordering, &Tuning::reordering_weight,
     true},
    {"corridor", neighbourhood, any_run, corridor},
    {"periods", neighbourhood, any_project, periods},
};

}  // namespace

std::span<const WorkerRow> worker_table() { return worker_rows; }

Part WorkerRow::part() const {
  constexpr const char* kinds[] = {"prover", "bound worker", "local search", "neighbourhood"};
  return {name, kinds[static_cast<int>(kind)], supports};
}

bool WorkerRow::needs_solver() const {
  return kind != local_search && make != lagrangian_bound && make != unrolling;
}

std::optional<Solution> WorkerContext::offer(Solution solution) const {
  constexpr std::int64_t nanoseconds_per_activity = 1500;
  oracle.budget.charge(nanoseconds_per_activity * project().activity_count);
  std::optional<Solution> best = std::move(solution);
  if (best->period == 0) best = left_shifted(project(), analysis, std::move(*best));
  if (!best || (best->period > 0 && !serves_tubes(project(), *best))) return std::nullopt;
  const Costs costs = costs_of(project(), *best);
  const Goal& goal = project().instance->goal;
  last_value = costs[goal.first()];
  const bool keeps_cap = excess_over_cap(project(), costs) == 0;
  // With a second criterion, one that is as good may be better.
  if (!keeps_cap || costs[goal.first()] >= oracle.bounds.highest_open() + count_of(goal.criteria))
    return best;
  Schedule schedule = schedule_of(project(), *best);
  if (schedule.period > 0)
    close_up(*project().instance, schedule, oracle.budget.within(tuning().turn_seconds));
  oracle.bounds.offer(schedule, oracle.name);
  return best;
}

void OrderHint::post(std::vector<int> groups) {
  const std::lock_guard lock(mutex_);
  groups_ = std::move(groups);
  ++posted_;
}

std::optional<std::vector<int>> OrderHint::news(int& seen) const {
  const std::lock_guard lock(mutex_);
  if (std::exchange(seen, posted_) == posted_) return std::nullopt;
  return groups_;
}

}  // namespace samsp
