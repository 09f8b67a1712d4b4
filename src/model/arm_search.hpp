// Finds an arm for each use of a resource, given the times.
//
// It is a depth-first search in the order of the starts. What is left to do depends only on what
// each arm did last, and in a cycle also first, so no such situation is tried twice.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

struct ArmUse {
  Time start = 0;
  Time end = 0;
  int from = 0;
  int to = 0;
  /// Uses of one class that start together may share an arm. -1: shares with none.
  int batch = -1;
  /// -1: any.
  int arm = -1;
};

struct ArmRules {
  int arms = 1;
  Amount pack = 1;
  std::function<Time(int from, int to)> changeover;
  Time longest_changeover = 0;
  /// The state at time 0, or -1.
  int initial = -1;
  /// Of a cycle, whose uses all start within the first one.
  Time period = 0;
};

/// Gives an arm to each use that has none. False if it finds none that fit within so many steps;
/// each use then has the arm that is ready first.
bool search_arms(const ArmRules& rules, std::vector<ArmUse>& uses, std::int64_t effort);

}  // namespace samsp
