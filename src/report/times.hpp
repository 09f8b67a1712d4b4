// Times on the axis of a chart.
#pragma once

#include <string>

#include "model/time_text.hpp"
#include "model/time_unit.hpp"

namespace samsp {

/// The least of 1, 2, 5, 10, 20, ... that cuts the span into at most so many parts.
Time tick_spacing(Time span, int most_parts);
/// Likewise, in round seconds, minutes or hours where the instance has a unit of time.
Time tick_spacing(const Instance& instance, Time span, int most_parts);

/// The time of day at time 0, since midnight. Nothing unless the orders had times of day.
std::optional<Nanoseconds> time_of_zero(const Instance& instance);

/// "08:15" or "08:15:30" where there is one, with "+1 d" on the next day; else `moment_text`.
std::string clock_text(const Instance& instance, Time time);

/// The first tick from time 0 on, so that ticks fall on round times of day.
Time first_tick(const Instance& instance, Time spacing);

/// How times up to some length are plotted.
struct AxisUnit {
  /// Such as ", min". It follows the axis's title.
  std::string suffix;
  double per_time_unit = 1;
};

AxisUnit axis_unit(const Instance& instance, Time longest);

}  // namespace samsp
