// Splits a workload at a late release, before which the earlier tests may well be over. A bound on
// the last wave alone bounds the whole, and if the earlier tests do end in time, the two schedules
// together are as short as the last wave's.
#pragma once

#include <optional>
#include <vector>

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Breaks, clocks and a past do not move with a wave.
constexpr Features waves_support = rcpsp_cu | Feature::packs | Feature::modes;
/// A test that is left out may have saved a changeover.
constexpr Features leaving_out_supports =
    waves_support | Feature::breaks | Feature::clocks | Feature::objectives | Feature::past;

/// Whether a schedule stays valid without any of its tests: every stay in a storage ends, and the
/// initial levels are within their limits.
bool tests_can_be_left_out(const Instance& instance, const Budget& budget);

struct Waves {
  /// The first release of the last wave.
  Time time = 0;
  Instance earlier;
  /// If the earlier tests have a schedule, they have one that ends by `time`.
  bool certain = false;
  /// Its times count from `time`.
  Instance last;

  Schedule joined(const Instance& whole, const Schedule& early, const Schedule& late) const;
};

/// Nothing unless the conditions hold and some release is late enough.
std::optional<Waves> split_into_waves(const Instance& instance, const Tuning& tuning,
                                      const Budget& budget);

}  // namespace samsp
