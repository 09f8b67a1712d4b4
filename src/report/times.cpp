#include "report/times.hpp"

#include <fmt/format.h>

#include "model/time_unit.hpp"

namespace samsp {

Time tick_spacing(Time span, int most_parts) {
  for (Time power = 1;; power *= 10) {
    for (const Time digit : {1, 2, 5}) {
      if (Work{digit * power} * most_parts >= span) return digit * power;
    }
  }
}

Time tick_spacing(const Instance& instance, Time span, int most_parts) {
  const std::optional<Nanoseconds> unit = length_of_unit(instance.time_unit);
  if (!unit || span * *unit < 10 * one_second * most_parts) return tick_spacing(span, most_parts);
  for (const int seconds :
       {15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10'800, 21'600, 43'200, 86'400}) {
    const Nanoseconds spacing = seconds * one_second;
    if (spacing % *unit == 0 && spacing * most_parts >= span * *unit)
      return static_cast<Time>(spacing / *unit);
  }
  return tick_spacing(span, most_parts);
}

AxisUnit axis_unit(const Instance& instance, Time longest) {
  const std::optional<Nanoseconds> unit = length_of_unit(instance.time_unit);
  if (!unit) return {instance.time_unit.empty() ? "" : ", " + instance.time_unit};
  const auto in = [&](const char* name, Nanoseconds length) {
    return AxisUnit{fmt::format(", {}", name),
                    static_cast<double>(*unit) / static_cast<double>(length)};
  };
  if (longest * *unit >= 5 * one_hour) return in("h", one_hour);
  return longest * *unit >= 5 * one_minute ? in("min", one_minute) : in("s", one_second);
}

}  // namespace samsp
