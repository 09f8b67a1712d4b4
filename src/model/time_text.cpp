#include "model/time_text.hpp"

#include <fmt/format.h>

#include "model/time_unit.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// ".5", or nothing.
std::string fraction_text(Nanoseconds time) {
  std::string digits = fmt::format(".{:09}", time % one_second);
  return digits.erase(digits.find_last_not_of(".0") + 1);
}

std::string spoken(Nanoseconds time, Nanoseconds unit) {
  if (time < 0) return "-" + spoken(-time, unit);
  const Work hours = time / one_hour;
  const Work minutes = time / one_minute % 60;
  const Work seconds = time / one_second % 60;
  if (unit % one_day == 0) return fmt::format("{} d", time / one_day);
  if (unit % one_minute == 0) {
    if (hours == 0) return fmt::format("{} min", minutes);
    return minutes == 0 ? fmt::format("{} h", hours) : fmt::format("{} h {} min", hours, minutes);
  }
  if (time < one_minute) return fmt::format("{}{} s", seconds, fraction_text(time));
  if (hours == 0) return fmt::format("{}:{:02}{}", minutes, seconds, fraction_text(time));
  return fmt::format("{}:{:02}:{:02}{}", hours, minutes, seconds, fraction_text(time));
}

}  // namespace

std::string time_text(const Instance& instance, Time time) {
  if (instance.time_unit.empty() || length_of_unit(instance.time_unit))
    return moment_text(instance, time);
  return fmt::format("{} {}", time, printable(instance.time_unit));
}

std::string moment_text(const Instance& instance, Time time) {
  const std::optional<Nanoseconds> unit = length_of_unit(instance.time_unit);
  return unit ? spoken(time * *unit, *unit) : std::to_string(time);
}

}  // namespace samsp
