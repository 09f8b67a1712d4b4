// Chooses among a few settings, the more often the more they have gained for their effort.
#pragma once

#include <algorithm>
#include <vector>

#include "support/random.hpp"

namespace samsp {

class Bandit {
 public:
  explicit Bandit(int settings) : arms_(settings) {}

  /// Choices go by the square of the rate of gain. Some goes to each setting, so that none is lost.
  int choose(Random& random) {
    double best = 0;
    for (const Arm& arm : arms_) best = std::max(best, arm.gain / arm.effort);
    const auto count = static_cast<int>(arms_.size());
    for (;;) {
      chosen_ = random.below(count);
      const double share = best > 0 ? arms_[chosen_].gain / arms_[chosen_].effort / best : 1;
      if (random.fraction() < share * share + 1.0 / (count * count)) return chosen_;
    }
  }
  /// For the last choice.
  void credit(double gain, double effort) {
    Arm& arm = arms_[chosen_];
    arm = {arm.gain + gain, arm.effort + effort};
  }

 private:
  struct Arm {
    double gain = 0;
    double effort = 1;
  };

  std::vector<Arm> arms_;
  int chosen_ = 0;
};

}  // namespace samsp
