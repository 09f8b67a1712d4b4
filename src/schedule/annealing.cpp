#include "schedule/annealing.hpp"

#include <cmath>

#include "support/tuning.hpp"
#include "temporal/closure.hpp"

namespace samsp {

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
  return own + project_.tuning->tie_weight * smoothed(Criterion::tardiness, costs);
}

double PenalisedObjective::cost(const Costs& costs, double lateness) const {
  const Tuning& tuning = *project_.tuning;
  double cost = smoothed(goal_.first(), costs) + tuning.penalty * lateness;
  if (goal_.criteria.size() > 1) cost += tuning.tie_weight * smoothed(goal_.criteria[1], costs);
  if (goal_.cap)
    cost +=
        tuning.penalty * in_ticks(goal_.cap->criterion, excess_over_cap(project_, costs).real());
  return cost;
}

EndCost PenalisedObjective::of_test(const WeightAndDue& weighting) const {
  EndCost cost{.due = weighting.due.value_or(far_off)};
  double share = 1;
  for (const Criterion criterion : goal_.criteria) {
    const double own = share * in_ticks(criterion, static_cast<double>(weighting.weight));
    share *= project_.tuning->tie_weight;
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
  return goal_.involves(Criterion::makespan) ? project_.tuning->tie_weight : 0;
}

bool PenalisedObjective::is_record(const Costs& costs, double lateness) {
  const std::pair values{costs[goal_.first()], costs[goal_.criteria.back()]};
  if (values >= record_ || lateness > 0 || excess_over_cap(project_, costs) > 0) return false;
  record_ = values;
  return true;
}

Cooling::Cooling(const Tuning& tuning, double unit, int size)
    : tuning_(tuning), unit_(unit), epoch_moves_(static_cast<double>(tuning.first_epoch) * size) {}

bool Cooling::begins_epoch() {
  if (++moves_ <= epoch_moves_) return false;
  moves_ = 0;
  epoch_moves_ *= tuning_.growth;
  return true;
}

double Cooling::tolerance(Random& random) const {
  const double temperature =
      tuning_.hot * std::pow(tuning_.cold / tuning_.hot, moves_ / epoch_moves_);
  return -unit_ * temperature * std::log(1 - random.fraction());
}

}  // namespace samsp
