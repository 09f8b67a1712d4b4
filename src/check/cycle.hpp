// The judge of cycles. It folds all repetitions into one period, so its cost does not depend on how
// many periods a test spans.
#pragma once

#include <vector>

#include "check/checker.hpp"
#include "model/timeline.hpp"

namespace samsp {

/// What goes wrong with loads, levels and clocks when the activities are repeated every `period`
/// for ever. The other rules are for `check_schedule`, which calls this.
std::vector<Violation> repetition_violations(const Instance& instance,
                                             const std::vector<Placed>& placed, Time period);

/// The units in use within one period, by all repetitions of batches that start within it.
Plateaus periodic_load(const std::vector<Batch>& batches, Time period);

/// The storage's level within one period. Each repetition must leave it as it found it.
Plateaus periodic_level(const Instance& instance, int storage, const std::vector<Placed>& placed,
                        Time period);

}  // namespace samsp
