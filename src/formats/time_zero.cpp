#include "formats/time_zero.hpp"

#include <fmt/format.h>
#include <set>

#include "formats/quantity.hpp"
#include "support/text.hpp"

namespace samsp {

Nanoseconds time_since(const DateTime& zero, DateTime moment, const DateTime& near) {
  if (!moment.day) moment.day = near.day;
  if (!moment.offset) moment.offset = near.offset;
  return moment.instant() - zero.instant();
}

bool is_near(Nanoseconds distance) { return distance > -7 * one_day && distance < 7 * one_day; }

void round_to_unit(DateTime& moment, const Instance& instance, bool upward) {
  const Nanoseconds grain = std::min(length_of_unit(instance.time_unit).value_or(1), one_second);
  if (moment.time) moment.time = (*moment.time + (upward ? grain - 1 : 0)) / grain * grain;
}

void require_no_time_in_number(const std::string& text, const std::string& what,
                               const Origin& origin) {
  const std::optional<Nanoseconds> time = time_in_number(text);
  if (!time) return;
  std::string number = text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
  if (number.starts_with('.')) number.insert(0, "0");
  if (number.ends_with(".00")) number.resize(number.size() - 3);
  const std::string clock = iso_text({.time = time}).substr(0, *time % one_minute == 0 ? 5 : 8);
  throw InputError(origin, fmt::format("{0}: {1} may be the time of day {2}, or {3} units after "
                                       "time 0; write {2} for the one, or {3} for the other",
                                       what, in_quotes(text), clock, number));
}

Time parse_moment(const Instance& instance, const std::string& text, const std::string& name,
                  const DateOptions& dates, Time last) {
  const std::string what = name + " " + in_quotes(text);
  if (instance.time_zero.empty())
    throw InputError(what +
                     " is a time of day, but neither the earlier result nor an arrival has "
                     "one to count it from; give the time since time 0");
  std::set<Nanoseconds> readings;
  bool has_day = false;
  Nanoseconds since_midnight = 0;
  for (const DateOrder order : date_orders) {
    const std::optional<DateTime> zero = parse_date_time(instance.time_zero, order);
    std::optional<DateTime> now = parse_date_time(text, order, dates.pattern);
    if (!zero || !now || order != dates.order.value_or(order)) continue;
    place_in_zone(*now, dates.zone);
    round_to_unit(*now, instance, true);
    if ((now->day && !zero->day) || (now->offset && !zero->offset))
      throw InputError(fmt::format("{} has {}, but time 0, {}, has none", what,
                                   zero->day ? "an offset" : "a date or an offset",
                                   printable(instance.time_zero)));
    since_midnight = now->time.value_or(0);
    has_day = now->day.has_value();
    readings.insert(time_since(*zero, *now, *zero));
  }
  if (readings.empty())
    throw InputError(what + " is no time of day; write 08:15, 08:15:30 or 2026-03-01 08:15");
  if (readings.size() > 1) std::erase_if(readings, std::not_fn(is_near));
  if (readings.size() != 1)
    throw InputError(what + " may be day-first or month-first; write it as 2026-03-01 08:15");
  Nanoseconds now = *readings.begin();
  if (!has_day) {
    const Nanoseconds end = last * length_of_unit(instance.time_unit).value_or(0);
    const bool may_be_early = now < 0 && now > -one_day / 2 && now + one_day > end;
    if (now < 0) now += one_day;
    // The next day's is in question if the plan reaches into that day, and to within six hours.
    if (may_be_early || now + one_day - std::min(since_midnight, one_day / 4) <= end)
      throw InputError(
          fmt::format("{} may be on the day of time 0, {}, or on a later one; give "
                      "its date, or the time since time 0",
                      what, printable(instance.time_zero)));
  }
  return require_in_range(in_time_unit(std::max<Nanoseconds>(now, 0), instance.time_unit, what, {}),
                          range_of::time, name, {});
}

}  // namespace samsp
