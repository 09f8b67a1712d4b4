#include "heuristic/appraisal.hpp"

#include <cmath>

#include "support/tuning.hpp"

namespace samsp {

Appraisal::Appraisal(const Project& project, double pace)
    : project_(project), goal_(project.instance->goal), pace_(pace) {
  double weight = 0;
  int tests = 0;
  for (const Group& group : project.groups) {
    weight += static_cast<double>(group.weighting.weight) * group.copies();
    tests += group.weighting.weight > 0 ? group.copies() : 0;
  }
  if (tests == 0) return;
  mean_weight_ = weight / tests;
  sum_share_ = std::pow(tests, -project.tuning->sum_damping);
}

double Appraisal::in_ticks(Criterion criterion, double value) const {
  if (!is_by_test(criterion)) return value;
  if (criterion == Criterion::late) return value / mean_weight_ * pace_;
  return value / mean_weight_ * (criterion == Criterion::max_tardiness ? 1 : sum_share_);
}

/// Most moves change neither the largest tardiness nor the late tests. The sum shows the way.
double Appraisal::smoothed(Criterion criterion, const Costs& costs) const {
  const double own = in_ticks(criterion, costs[criterion].real());
  if (criterion != Criterion::late && criterion != Criterion::max_tardiness) return own;
  const Tuning& tuning = *project_.tuning;
  return own + (criterion == Criterion::late ? tuning.late_slope : tuning.largest_slope) *
                   smoothed(Criterion::tardiness, costs);
}

Ticks Appraisal::excess(const Costs& costs) const {
  if (!goal_.cap) return 0;
  return std::max<Ticks>(
      costs[goal_.cap->criterion] - project_.scale_of(goal_.cap->criterion).ticks(goal_.cap->most),
      0);
}

double Appraisal::cost(const Costs& costs) const {
  const Tuning& tuning = *project_.tuning;
  double cost = smoothed(goal_.first(), costs);
  if (goal_.criteria.size() > 1) cost += tuning.second_weight * smoothed(goal_.criteria[1], costs);
  if (const Ticks over = excess(costs); over > 0)
    cost += tuning.cap_weight * in_ticks(goal_.cap->criterion, over.real());
  return cost;
}

bool Appraisal::is_record(const Costs& costs) {
  const std::pair values{costs[goal_.first()], costs[goal_.criteria.back()]};
  if (values >= record_ || excess(costs) > 0) return false;
  record_ = values;
  return true;
}

}  // namespace samsp
