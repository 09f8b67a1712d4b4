// Whether times of day without dates may lie on both sides of a midnight.
#pragma once

#include <optional>
#include <span>

#include "model/time_unit.hpp"

namespace samsp {

/// Two of the times, of which the early one may be of the next day.
struct MidnightDoubt {
  int early = 0;
  int late = 0;
  /// Otherwise one day is much the likelier reading.
  bool is_serious = false;
};

/// The times are in the order of their rows, which may be any. There is a doubt if they leave more
/// than half of the day empty between them, as a night shift does, or if the rows run through
/// midnight in small steps or in one direction. It is not serious if they rise, and leave six hours
/// round midnight free.
std::optional<MidnightDoubt> doubt_about_midnight(std::span<const Nanoseconds> times);

}  // namespace samsp
