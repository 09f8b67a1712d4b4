// Dates and times of day, as exports write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/time_unit.hpp"

namespace samsp {

/// It has a day, a time, or both.
struct DateTime {
  /// From 1 January 1970.
  std::optional<int> day;
  /// Since midnight.
  std::optional<Nanoseconds> time;
  /// By which its clock is ahead of UTC.
  std::optional<Nanoseconds> offset;

  /// On one scale for all that have the same parts. A missing part counts as 0.
  Nanoseconds instant() const {
    return day.value_or(0) * one_day + time.value_or(0) - offset.value_or(0);
  }
};

/// How a date such as `03/04/26` is read. One with a month's name, or that begins with a whole
/// year, reads the same under each.
enum class DateOrder { day_first, month_first, year_first };
constexpr DateOrder date_orders[] = {DateOrder::day_first, DateOrder::month_first,
                                     DateOrder::year_first};
/// Such as "day-first".
const char* name_of(DateOrder order);

/// What the user says of a file's dates. Each part may be left out.
struct DateOptions {
  std::optional<DateOrder> order;
  /// For `strptime`, with `%f` for a fraction of a second.
  std::string pattern;
  /// Of the cells that have a date and no offset, such as "Europe/Berlin".
  std::string zone;
};

/// By the pattern, or else such as `8:15`, `8:15:30 PM`, `13.03.2026`, `13-Mar-2026 8:15`,
/// `2026-03-13T08:15+01:00` or `202603130815`, to the millisecond. Nothing for any other text, or
/// for a date that does not exist.
std::optional<DateTime> parse_date_time(std::string_view text, DateOrder order,
                                        const std::string& pattern = "");

/// Under the first order that reads it.
std::optional<DateTime> parse_date_time(std::string_view text);

/// Gives a moment with a date and no offset that of the zone, if one is named. False if the clocks
/// there skip or repeat that time. Throws `InputError` for an unknown zone.
bool place_in_zone(DateTime& moment, const std::string& zone);

/// It has the shape of a date or a time of day, though perhaps of none that exists. Such a text
/// must never be read as a number or a difference.
bool looks_like_date_time(std::string_view text);

/// It is a number such as dates are stored as: a spreadsheet's count of days, the seconds since
/// 1970, or a date's digits.
bool may_be_a_date(const std::string& number);

/// The time of day that a number such as `0855` or `8.00` may stand for.
std::optional<Nanoseconds> time_in_number(std::string_view text);

/// `2026-03-13T08:15:00+01:00`, with the parts that it has.
std::string iso_text(const DateTime& moment);

}  // namespace samsp
