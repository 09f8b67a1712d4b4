#include <utility>

#include "bounds/lagrangian.hpp"
#include "model/costs.hpp"
#include "search/close_up.hpp"
#include "search/worker.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

/// For closing up a cycle.
constexpr double close_up_seconds = 0.02;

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

void WorkerContext::offer(const Solution& solution) const {
  constexpr std::int64_t checking_nanoseconds = 700;
  const Costs costs = costs_of(project(), solution);
  const Goal& goal = project().instance->goal;
  last_value = costs[goal.first()];
  // With a second criterion, one that is as good may be better.
  if (excess_over_cap(project(), costs) > 0 ||
      last_value >= oracle.bounds.highest_open() + count_of(goal.criteria))
    return;
  oracle.budget.charge(checking_nanoseconds * project().activity_count);
  Schedule schedule = schedule_of(project(), solution);
  if (schedule.period > 0)
    close_up(*project().instance, schedule, oracle.budget.within(close_up_seconds));
  oracle.bounds.offer(schedule, oracle.name);
}

std::optional<Solution> WorkerContext::offer_draft(const Solution& draft) const {
  constexpr std::int64_t sliding_nanoseconds = 1200;
  oracle.budget.charge(sliding_nanoseconds * project().activity_count);
  std::optional<Solution> slid = slid_left(project(), analysis, {draft});
  if (slid) offer(*slid);
  return slid;
}

void WorkerContext::offer_placed(const Solution& placed) const {
  if (!timetable_only_drafts(project(), analysis)) offer(placed);
  offer_draft(placed);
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
