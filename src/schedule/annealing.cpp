#include "schedule/annealing.hpp"

#include <cmath>

#include "temporal/closure.hpp"

namespace samsp {

/// Factor by which each epoch has more moves than the last.
constexpr double cooling_growth = 1.5;
/// Weight of the tardiness that guides the late tests and the largest tardiness.
constexpr double tardiness_guide = 0.05;
/// Moves for each test or activity in the first epoch.
constexpr int first_epoch_moves = 20;
/// Weight of a second objective.
constexpr double tie_weight = 0.05;
/// Weight of missed deadlines, and of passing the first objective's optimum.
constexpr double violation_penalty = 4;

/// Of an epoch, in the usual change of cost.
constexpr double first_temperature = 0.1;
constexpr double last_temperature = 0.01;

PenalisedObjective::PenalisedObjective(const Project& project, double unit)
    : project_(project), goal_(project.instance->goal), unit_(unit) {
  double weight = 0;
  int tests = 0;
  for (const Group& group : project.groups) {
    weight += static_cast<double>(group.weighting.weight) * group.copies();
    tests += group.weighting.weight > 0 ? group.copies() : 0;
  }
  if (tests == 0) return;
  mean_weight_ = weight / tests;
  sum_share_ = 1 / std::sqrt(tests);
}

double PenalisedObjective::in_ticks(Criterion criterion, double value) const {
  if (!is_by_test(criterion)) return value;
  if (criterion == Criterion::late) return value / mean_weight_ * unit_;
  return value / mean_weight_ * (criterion == Criterion::max_tardiness ? 1 : sum_share_);
}

/// Most moves change neither the largest tardiness nor the late tests. The sum shows the way.
double PenalisedObjective::smoothed(Criterion criterion, const Costs& costs) const {
  const double own = in_ticks(criterion, costs[criterion].real());
  if (criterion != Criterion::late && criterion != Criterion::max_tardiness) return own;
  return own + tardiness_guide * smoothed(Criterion::tardiness, costs);
}

double PenalisedObjective::cost(const Costs& costs, double lateness) const {
  double cost = smoothed(goal_.first(), costs) + violation_penalty * lateness;
  if (goal_.criteria.size() > 1) cost += tie_weight * smoothed(goal_.criteria[1], costs);
  if (goal_.cap)
    cost +=
        violation_penalty * in_ticks(goal_.cap->criterion, excess_over_cap(project_, costs).real());
  return cost;
}

EndCost PenalisedObjective::of_test(const WeightAndDue& weighting) const {
  EndCost cost{.due = weighting.due.value_or(far_off)};
  double share = 1;
  for (const Criterion criterion : goal_.criteria) {
    const double own = share * in_ticks(criterion, static_cast<double>(weighting.weight));
    share *= tie_weight;
    if (criterion == Criterion::turnaround) cost.per_tick += own;
    if (criterion == Criterion::tardiness || criterion == Criterion::max_tardiness)
      cost.per_late_tick += own;
    if (criterion != Criterion::late) continue;
    cost.if_late += own;
    cost.per_late_tick +=
        share * in_ticks(Criterion::tardiness, static_cast<double>(weighting.weight));
  }
  return cost;
}

double PenalisedObjective::makespan_slope() const {
  if (goal_.first() == Criterion::makespan) return 1;
  return goal_.involves(Criterion::makespan) ? tie_weight : 0;
}

bool PenalisedObjective::is_record(const Costs& costs, double lateness) {
  const std::pair values{costs[goal_.first()], costs[goal_.criteria.back()]};
  if (values >= record_ || lateness > 0 || excess_over_cap(project_, costs) > 0) return false;
  record_ = values;
  return true;
}

Cooling::Cooling(double unit, int size)
    : unit_(unit), epoch_moves_(static_cast<double>(first_epoch_moves) * size) {}

bool Cooling::begins_epoch() {
  if (++moves_ <= epoch_moves_) return false;
  moves_ = 0;
  epoch_moves_ *= cooling_growth;
  return true;
}

double Cooling::tolerance(Random& random) const {
  const double temperature =
      first_temperature * std::pow(last_temperature / first_temperature, moves_ / epoch_moves_);
  return -unit_ * temperature * std::log(1 - random.fraction());
}

}  // namespace samsp
