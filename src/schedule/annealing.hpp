// What the searches that anneal share: the goal as one number, and the cooling.
#pragma once

#include "model/costs.hpp"
#include "support/random.hpp"

namespace samsp {

/// What a test costs by its end, as far as the objective is a sum of such costs.
struct EndCost {
  double per_tick = 0;
  Ticks due = 0;
  double per_late_tick = 0;
  double if_late = 0;

  double at(Ticks end) const {
    return per_tick * end.real() + (end > due ? per_late_tick * (end - due).real() + if_late : 0);
  }
  double slope(Ticks end) const { return per_tick + (end >= due ? per_late_tick : 0); }
};

class PenalisedObjective {
 public:
  /// `unit` is the time that one late test counts as.
  PenalisedObjective(const Project& project, double unit);

  /// In ticks, so that one range of temperatures serves every objective. A second criterion breaks
  /// ties. Missing deadlines by `lateness`, and passing the goal's cap, are dear.
  double cost(const Costs& costs, double lateness) const;
  /// The largest tardiness counts as if it were the sum.
  EndCost of_test(const WeightAndDue& weighting) const;
  /// What a tick more of the makespan costs.
  double makespan_slope() const;
  /// They are a valid schedule's, and beat all that were shown before.
  bool is_record(const Costs& costs, double lateness);

 private:
  double in_ticks(Criterion criterion, double value) const;
  double smoothed(Criterion criterion, const Costs& costs) const;

  const Project& project_;
  const Goal& goal_;
  double unit_;
  double mean_weight_ = 1;
  /// One move changes the ends of many tests, so a sum over n counts over the root of n.
  double sum_share_ = 1;
  std::pair<Ticks, Ticks> record_{Ticks(INT64_MAX), 0};
};

/// Epochs of growing length, in each of which the temperature falls geometrically.
class Cooling {
 public:
  /// `unit` is a usual change of cost, and `size` the number of things to move.
  Cooling(double unit, int size);

  /// Counts a move. True if an epoch begins with it, from the best state so far.
  bool begins_epoch();
  /// By how much this move may raise the cost.
  double tolerance(Random& random) const;

 private:
  double unit_;
  double epoch_moves_;
  double moves_ = 0;
};

}  // namespace samsp
