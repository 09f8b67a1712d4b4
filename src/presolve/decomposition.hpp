// Splits a workload at a late release, before which the earlier tests may well be over. A bound on
// the last part alone bounds the whole, and if the earlier tests do end in time, the two schedules
// together are as short as the last part's.
#pragma once

#include <optional>
#include <vector>

#include "model/project.hpp"
#include "model/subproblem.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Breaks, clocks and a past do not move with the last part.
constexpr Features decomposition_supports = rcpsp_cu | Feature::packs | Feature::modes;
constexpr Part decomposition_part{"decomposition", "pass", decomposition_supports};
/// Those whose rules a schedule may break if a test is left out: a use saves more changeover than
/// it takes, or a tube's turn depends on the weight of one of its tests.
std::vector<int> resources_that_need_tests(const Instance& instance, const Budget& budget);

/// There are none, and no cycle, kept order or lapse.
bool resources_can_spare_tests(const Instance& instance, const Budget& budget);

/// Whether a schedule stays valid without any of its tests: also, every stay in a storage ends, and
/// the initial levels are within their limits.
bool tests_can_be_left_out(const Instance& instance, const Budget& budget);

struct TimeDecomposition {
  /// The first release of the last part.
  Time time = 0;
  Subproblem earlier;
  /// Its times count from `time`.
  Subproblem last;
  /// If the earlier tests have a schedule, they have one that ends by `time`.
  bool certain = false;
};

/// Nothing unless the conditions hold and some release is late enough.
std::optional<TimeDecomposition> decompose_in_time(const Instance& instance, const Tuning& tuning,
                                                   const Budget& budget);

}  // namespace samsp
