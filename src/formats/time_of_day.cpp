#include "formats/time_of_day.hpp"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <string>

#include "support/text.hpp"

namespace samsp {
namespace {

/// Takes so many digits off the front, and then the mark if one is given.
std::optional<int> take_digits(std::string_view& text, std::size_t least, std::size_t most,
                               std::string_view marks) {
  const std::size_t size = std::min(text.find_first_not_of("0123456789"), text.size());
  if (size < least || size > most ||
      (!marks.empty() && (size == text.size() || marks.find(text[size]) == std::string_view::npos)))
    return std::nullopt;
  int number = 0;
  std::from_chars(text.data(), text.data() + size, number);
  text.remove_prefix(size + (marks.empty() ? 0 : 1));
  return number;
}

}  // namespace

std::optional<TimeOfDay> parse_time_of_day(std::string_view text) {
  std::string lower = lower_case(trimmed(text));
  std::ranges::replace(lower, ',', '.');
  std::string_view rest = lower;
  TimeOfDay time;
  if (const std::optional<int> year = take_digits(rest, 4, 4, "-")) {
    const int month = take_digits(rest, 2, 2, "-").value_or(0);
    const auto date = std::chrono::year(*year) / month / take_digits(rest, 2, 2, " t").value_or(0);
    if (!date.ok()) return std::nullopt;
    time.day = static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
  }
  const bool is_afternoon = rest.ends_with("pm");
  const bool has_half = is_afternoon || rest.ends_with("am");
  if (has_half) rest = trimmed(rest.substr(0, rest.size() - 2));
  const std::optional<int> hour = take_digits(rest, 1, 2, ":");
  const std::optional<int> minute = take_digits(rest, 2, 2, "");
  const std::optional<Nanoseconds> seconds = rest.empty() ? 0
                                             : rest[0] == ':'
                                                 ? multiple_of(rest.substr(1), one_second)
                                                 : std::nullopt;
  if (!hour || !minute || !seconds || *minute >= 60 || *seconds >= one_minute ||
      (has_half && *hour > 12))
    return std::nullopt;
  time.since_midnight = (has_half ? *hour % 12 + (is_afternoon ? 12 : 0) : *hour) * one_hour +
                        *minute * one_minute + *seconds;
  return time;
}

}  // namespace samsp
