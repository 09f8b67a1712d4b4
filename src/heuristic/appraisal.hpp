// The goal as one number, for heuristics that anneal.
#pragma once

#include "model/costs.hpp"

namespace samsp {

class Appraisal {
 public:
  /// `pace` is the mean time from one test to the next.
  Appraisal(const Project& project, double pace);

  /// In ticks, so that one range of temperatures serves every objective. A second criterion breaks
  /// ties, and passing the goal's cap is dear.
  double cost(const Costs& costs) const;

  /// They keep the cap, and beat all that were shown before.
  bool is_record(const Costs& costs);

 private:
  double in_ticks(Criterion criterion, double value) const;
  double smoothed(Criterion criterion, const Costs& costs) const;
  Ticks excess(const Costs& costs) const;

  const Project& project_;
  const Goal& goal_;
  double pace_;
  double mean_weight_ = 1;
  /// One move changes the ends of many tests, so a sum counts for less than its terms.
  double sum_share_ = 1;
  std::pair<Ticks, Ticks> record_{Ticks(INT64_MAX), 0};
};

}  // namespace samsp
