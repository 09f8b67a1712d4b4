// The least that all tests add up to, over their choices of modes, as part of a linear programme.
#pragma once

#include <map>

#include "bounds/linear_programme.hpp"
#include "temporal/cumulative.hpp"

namespace samsp {

/// Each decision gets a variable that is rewarded, and is at most the sum of each of its options.
/// Tests of one type that have not begun share theirs.
class LightestOptions {
 public:
  LightestOptions(const Project& project, LinearProgramme& programme);

  /// What each copy of the interval adds.
  void add(const Interval& interval, LinearProgramme::Term term);
  /// Call it once, after the last `add`.
  void state();

 private:
  const Project& project_;
  LinearProgramme& programme_;
  /// By group: the tests that it stands for, which are none if an earlier group does.
  std::vector<int> tests_;
  /// By group and decision, and then by option.
  std::map<std::pair<int, int>, std::vector<std::vector<LinearProgramme::Term>>> options_;
};

}  // namespace samsp
