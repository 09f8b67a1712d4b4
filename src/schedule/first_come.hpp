// The simple rule of a controller that does not know what is coming.
//
// Waiting tests form a queue: heaviest first, then by release, then as listed. The head is placed
// whole around those that have begun, at its earliest start not before the last one's, and then its
// earliest end. If a heavier test is released by that start, that one goes first. Otherwise the
// head has begun, and is never moved. A tube that some resource serves in one visit is placed
// whole. A refill waits until the head would run short.
#pragma once

#include <optional>

#include "model/instance.hpp"
#include "support/budget.hpp"
#include "support/tuning.hpp"

namespace samsp {

/// Nothing if a test fits nowhere. The schedule is not checked, and may miss a deadline. Throws
/// `Stopped`.
std::optional<Schedule> first_come(const Instance& instance, const Tuning& tuning,
                                   std::uint64_t seed, const Budget& budget);

}  // namespace samsp
