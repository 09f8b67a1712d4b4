// The limits that a choice of modes keeps or breaks by itself: budgets, and capacities that one
// mode exceeds alone.
#pragma once

#include "support/random.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

class ModeBudgets {
 public:
  ModeBudgets(const Project& project, const Analysis& analysis);

  /// Changes other decisions than `kept` at random, where that lessens the excess. Returns what is
  /// left of it, in usual amounts. `options` are by decision.
  double repair(std::vector<int>& options, int kept, Random& random) const;

 private:
  /// By budget. The last counts the modes that exceed a capacity.
  std::vector<Amount> rooms_;
  std::vector<double> usual_amounts_;
  /// By decision, option and budget.
  std::vector<std::vector<std::vector<Amount>>> needs_;
};

}  // namespace samsp
