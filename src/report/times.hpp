// Times on the axis of a chart.
#pragma once

#include <string>

#include "model/time_text.hpp"

namespace samsp {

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
