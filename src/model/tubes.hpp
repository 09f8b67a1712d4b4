// The tubes of a workload. A tube is the tests that share both a sample and a release, and a test
// without a sample is a tube of its own.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace samsp {

/// They are numbered by release, and then as listed.
struct Tubes {
  explicit Tubes(const Instance& instance);

  /// By type and copy. -1 for history.
  std::vector<std::vector<int>> of_test;
  /// By tube, the greatest weight of its tests. History has lost its weight. So where a tube whose
  /// sample has history is already served out of turn, it gets a weight that no other has.
  std::vector<Amount> weights;
};

}  // namespace samsp
