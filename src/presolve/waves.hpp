// Splits a workload at a late release, before which the earlier tests may well be over.
//
// Leaving tests out is a relaxation if every stay in a storage ends and the initial levels are
// within their limits. So a bound on the last wave alone bounds the whole, and if the earlier tests
// do end in time, the two schedules together are as short as the last wave's.
#pragma once

#include <optional>
#include <vector>

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

/// A lag from `@end` would pull an early test along.
constexpr Features waves_support = (rcpsp_cu | Feature::packs).without(Feature::lags_from_end);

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
