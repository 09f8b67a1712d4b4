#include "report/times.hpp"

#include <fmt/format.h>

#include "formats/date_time.hpp"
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

std::optional<Nanoseconds> time_of_zero(const Instance& instance) {
  if (instance.time_zero.empty() || !length_of_unit(instance.time_unit)) return std::nullopt;
  for (const DateOrder order : date_orders) {
    if (const auto zero = parse_date_time(instance.time_zero, order)) return zero->time.value_or(0);
  }
  return std::nullopt;
}

std::string clock_text(const Instance& instance, Time time) {
  const std::optional<Nanoseconds> zero = time_of_zero(instance);
  if (!zero || time < 0) return moment_text(instance, time);
  const Nanoseconds since = *zero + time * length_of_unit(instance.time_unit).value();
  const std::string clock = iso_text({.time = since % one_day});
  return clock.substr(0, since % one_minute == 0 ? 5 : clock.size()) +
         (since < one_day ? "" : fmt::format(" +{} d", since / one_day));
}

Time first_tick(const Instance& instance, Time spacing) {
  const std::optional<Nanoseconds> zero = time_of_zero(instance);
  if (!zero) return 0;
  const Nanoseconds unit = length_of_unit(instance.time_unit).value();
  return static_cast<Time>((spacing - *zero / unit % spacing) % spacing);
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
