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
/// A test that is left out may have saved a changeover.
constexpr Features leaving_out_supports = decomposition_supports | Feature::breaks |
                                          Feature::clocks | Feature::objectives | Feature::past;

/// Whether a schedule stays valid without any of its tests: every stay in a storage ends, and the
/// initial levels are within their limits.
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
