// The quantities of a schedule, and arithmetic on them.
#pragma once

#include <cstdint>

namespace samsp {

using Time = std::int64_t;
using Amount = std::int64_t;
/// Sums of time by amount, which 64 bits cannot hold within the limits of `model/limits.hpp`.
using Work = __int128_t;

/// Rounds up. The divisor is positive.
constexpr Work divide_up(Work work, Work divisor) {
  return work / divisor + (work % divisor > 0 ? 1 : 0);
}

/// Rounds down. The divisor is positive.
constexpr Time divide_down(Time time, Time divisor) {
  return time / divisor - (time % divisor < 0 ? 1 : 0);
}

/// A container's size in the type that indexes it throughout the project.
template <class Container>
constexpr int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace samsp
