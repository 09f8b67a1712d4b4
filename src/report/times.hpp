// Times as people say them.
#pragma once

#include <string>

#include "model/instance.hpp"

namespace samsp {

/// "4.5 s", "18:55" or "1:02:03"; "1 h 30 min" if the unit is whole minutes. With a unit that is
/// only a caption, the number and that caption. Safe for a terminal.
std::string time_text(const Instance& instance, Time time);

/// The same for an axis or a list, where a caption is not repeated.
std::string moment_text(const Instance& instance, Time time);

/// The least of 1, 2, 5, 10, 20, ... that cuts the span into at most so many parts.
Time tick_spacing(Time span, int most_parts);
/// Likewise, in round seconds, minutes or hours where the instance has a unit of time.
Time tick_spacing(const Instance& instance, Time span, int most_parts);

/// How times up to some length are plotted.
struct AxisUnit {
  /// Such as ", min". It follows the axis's title.
  std::string suffix;
  double per_time_unit = 1;
};

AxisUnit axis_unit(const Instance& instance, Time longest);

}  // namespace samsp
