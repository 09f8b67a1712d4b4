#include "report/times.hpp"

#include <fmt/format.h>

#include <chrono>

#include "formats/date_time.hpp"
#include "model/figures.hpp"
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
  for (const int seconds : {15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10'800, 21'600,
                            43'200, 86'400, 172'800, 604'800, 1'209'600, 2'419'200}) {
    const Nanoseconds spacing = seconds * one_second;
    if (spacing % *unit == 0 && spacing * most_parts >= span * *unit)
      return static_cast<Time>(spacing / *unit);
  }
  return tick_spacing(span, most_parts);
}

std::optional<Nanoseconds> time_of_zero(const Instance& instance, Time near) {
  const std::optional<Nanoseconds> unit = length_of_unit(instance.time_unit);
  if (instance.time_zero.empty() || !unit) return std::nullopt;
  if (has_days(instance)) {
    const Day& day = instance.days[day_at(instance, near)];
    return day.date * one_day + day.time_of_day - day.first_arrival * *unit;
  }
  return parse_date_time(instance.time_zero).value_or(DateTime()).time.value_or(0);
}

std::string date_text(int date) {
  const std::chrono::year_month_day day{std::chrono::sys_days(std::chrono::days(date))};
  constexpr std::string_view months = "   JanFebMarAprMayJunJulAugSepOctNovDec";
  return fmt::format("{} {}", static_cast<unsigned>(day.day()),
                     months.substr(3 * static_cast<unsigned>(day.month()), 3));
}

std::string clock_text(const Instance& instance, Time time) {
  const std::optional<Nanoseconds> zero = time_of_zero(instance, time);
  if (!zero || time < 0) return moment_text(instance, time);
  const Nanoseconds since = *zero + time * length_of_unit(instance.time_unit).value();
  const auto days = static_cast<int>(since / one_day);
  const std::string clock =
      iso_text({.time = since % one_day}).substr(0, since % one_minute == 0 ? 5 : 12);
  if (has_days(instance)) return date_text(days) + " " + clock;
  return days == 0 ? clock : fmt::format("{} +{} d", clock, days);
}

std::string tick_text(const Instance& instance, Time time) {
  const std::string text = clock_text(instance, time);
  if (!has_days(instance)) return text;
  return text.ends_with(" 00:00") ? text.substr(0, text.rfind(' '))
                                  : text.substr(text.rfind(' ') + 1);
}

Time first_tick(const Instance& instance, Time spacing, Time from) {
  const Nanoseconds zero =
      time_of_zero(instance, from).value_or(0) / length_of_unit(instance.time_unit).value_or(1);
  return from + static_cast<Time>((spacing - (zero + from) % spacing) % spacing);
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
