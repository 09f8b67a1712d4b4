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

/// What the clock showed at time 0, since midnight; with several days, since 1970, and by the clock
/// of the day that holds `near`. Nothing unless the orders had times of day.
std::optional<Nanoseconds> time_of_zero(const Instance& instance, Time near = 0);

/// "13 Aug", of so many days since 1970.
std::string date_text(int date);

/// As `clock_text`, but with several days only the date at midnight, and else only the time.
std::string tick_text(const Instance& instance, Time time);

/// "08:15" or "08:15:30" where there is one, with "+1 d" on the next day; else `moment_text`.
std::string clock_text(const Instance& instance, Time time);

/// The first tick from time 0 on, so that ticks fall on round times of day.
Time first_tick(const Instance& instance, Time spacing, Time from = 0);

/// How times up to some length are plotted.
struct AxisUnit {
  /// Such as ", min". It follows the axis's title.
  std::string suffix;
  double per_time_unit = 1;
};

AxisUnit axis_unit(const Instance& instance, Time longest);

}  // namespace samsp
