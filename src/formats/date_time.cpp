#include "formats/date_time.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <span>

#include "support/text.hpp"

namespace samsp {
namespace {

constexpr std::string_view month_names[] = {"january",   "february", "march",    "april",
                                            "may",       "june",     "july",     "august",
                                            "september", "october",  "november", "december"};
constexpr std::string_view weekday_names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                              "friday", "saturday", "sunday"};

int number_in(std::string_view digits) {
  int number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

/// From 1, of the name that the word is or abbreviates. 0 if there is none.
int rank_among(std::span<const std::string_view> names, std::string_view word) {
  const auto found =
      std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(word); });
  return word.size() < 3 || found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

/// Takes the parts of a date and a time off the front of a text, in turn.
class DateTimeReader {
 public:
  explicit DateTimeReader(std::string_view text)
      : text_(replaced(replaced(lower_case(trimmed(text)), "\u202F", " "), "\u00A0", " ")),
        rest_(text_) {
    if (rank_among(weekday_names, take_letters()) > 0)
      take_any_of(",. ");
    else
      rest_ = text_;
  }

  /// Whether the text begins with the three fields of a date.
  bool take_date_fields() {
    const std::string_view whole = rest_;
    if (take_packed_fields()) return true;
    rest_ = whole;
    if (take_parted_fields()) return true;
    rest_ = whole;
    return false;
  }

  std::optional<DateTime> read(DateOrder order) {
    DateTime moment;
    if (take_date_fields()) {
      moment.day = day_by(order);
      if (!moment.day) return std::nullopt;
      if (rest_.empty()) return moment;
      take_any_of(" ,t_-");
    }
    moment.time = take_time(moment.day.has_value());
    take_any_of(" ");
    // Without a date, `08:00-09:00` is a span of time.
    if (moment.day || !rest_.starts_with('-')) moment.offset = take_offset();
    return moment.time && rest_.empty() ? std::optional(moment) : std::nullopt;
  }

 private:
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  bool take(std::string_view word) { return rest_.starts_with(word) && !take(word.size()).empty(); }
  std::string_view take_any_of(const char* marks) { return take(rest_.find_first_not_of(marks)); }
  std::string_view take_digits() { return take_any_of("0123456789"); }
  std::string_view take_letters() { return take_any_of("abcdefghijklmnopqrstuvwxyz"); }

  /// `20260313` or `13032026`, which the digits of a time may follow at once. Other numbers of that
  /// length are common, so only dates of this century count.
  bool take_packed_fields() {
    const std::size_t size = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    if (size != 8 && size != 12 && size != 14) return false;
    const std::string_view date = take(8);
    fields_ = {date.substr(0, 4), date.substr(4, 2), date.substr(6)};
    if (date.starts_with("20") && day_by(DateOrder::year_first)) return true;
    fields_ = {date.substr(0, 2), date.substr(2, 2), date.substr(4)};
    if (fields_[2].starts_with("20") &&
        (day_by(DateOrder::day_first) || day_by(DateOrder::month_first)))
      return true;
    return size > 8 && date.starts_with("20");
  }

  bool take_parted_fields() {
    std::array<std::string_view, 2> marks;
    for (int index = 0; index < 3; ++index) {
      if (index > 0) marks[index - 1] = take_any_of("-/., ");
      fields_[index] = take_digits();
      if (fields_[index].empty()) fields_[index] = take_letters();
    }
    const auto is_short = [](std::string_view field) {
      return is_digits(field) && field.size() <= 2;
    };
    const auto is_year = [](std::string_view field) {
      return is_digits(field) && (field.size() == 2 || field.size() == 4);
    };
    const auto [first, second, third] = fields_;
    if (rank_among(month_names, first) > 0) return is_short(second) && is_year(third);
    const bool is_parted = marks[0] == marks[1] && (marks[0] == "-" || marks[0] == "/" ||
                                                    marks[0] == "." || marks[0] == ". ");
    return (rank_among(month_names, second) > 0 || (is_parted && is_short(second))) &&
           ((is_short(first) && is_year(third)) || (is_year(first) && is_short(third)));
  }

  std::optional<int> day_by(DateOrder order) const {
    using enum DateOrder;
    if (fields_[0].size() == 4 && is_digits(fields_[0]))
      order = year_first;
    else if (!is_digits(fields_[0]))
      order = month_first;
    else if (!is_digits(fields_[1]))
      order = day_first;
    const std::string_view year = fields_[order == year_first ? 0 : 2];
    const std::string_view month = fields_[order == month_first ? 0 : 1];
    const std::string_view day = fields_[order == day_first ? 0 : order == month_first ? 1 : 2];
    if (year.size() < 2 || day.size() > 2) return std::nullopt;
    const auto date = std::chrono::year(number_in(year) + (year.size() == 2 ? 2000 : 0)) /
                      (is_digits(month) ? number_in(month) : rank_among(month_names, month)) /
                      number_in(day);
    if (!date.ok()) return std::nullopt;
    return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
  }

  /// `0815` and `8.15` are times only beside a date, or with AM or PM.
  std::optional<Nanoseconds> take_time(bool has_date) {
    std::string_view hours = take_digits();
    std::string_view minutes;
    std::string seconds = "0";
    const bool has_colon = rest_.starts_with(':');
    if (hours.size() == 4 || hours.size() == 6) {
      minutes = hours.substr(2, 2);
      seconds.append(hours.substr(4)).append(hours.size() == 6 ? take_any_of(".,0123456789") : "");
      hours = hours.substr(0, 2);
    } else if (const char* mark = has_colon ? ":" : "."; take(mark)) {
      minutes = take_digits();
      if (minutes.size() != 2) return std::nullopt;
      if (take(mark)) seconds = take_any_of(".,0123456789");
    }
    take_any_of(" ");
    const bool is_afternoon = take("pm") || take("p.m.");
    const bool has_half = is_afternoon || take("am") || take("a.m.");
    const std::optional<Nanoseconds> rest = multiple_of(replaced(seconds, ",", "."), one_second);
    int hour = number_in(hours);
    if (hours.empty() || hours.size() > 2 || number_in(minutes) >= 60 || !rest ||
        *rest >= one_minute || (has_half ? hour > 12 : minutes.empty() || !(has_colon || has_date)))
      return std::nullopt;
    if (has_half) hour = hour % 12 + (is_afternoon ? 12 : 0);
    return hour * one_hour + number_in(minutes) * one_minute + *rest;
  }

  std::optional<Nanoseconds> take_offset() {
    constexpr std::pair<std::string_view, int> zones[] = {
        {"cet", 1},  {"cest", 2}, {"eet", 2},  {"eest", 3}, {"bst", 1},  {"est", -5}, {"edt", -4},
        {"cst", -6}, {"cdt", -5}, {"mst", -7}, {"mdt", -6}, {"pst", -8}, {"pdt", -7}};
    for (const auto& [name, hours] : zones) {
      if (take(name)) return hours * one_hour;
    }
    const bool is_named = take("z") || take("utc") || take("gmt");
    const std::string_view whole = rest_;
    const int sign = take("+") ? 1 : take("-") ? -1 : 0;
    std::string digits(take_digits());
    if (digits.size() <= 2) digits += take(":") ? take_digits() : "00";
    const int both = number_in(digits);
    if (sign != 0 && (digits.size() == 3 || digits.size() == 4) && both <= 1400 && both % 100 < 60)
      return sign * (both / 100 * one_hour + both % 100 * one_minute);
    rest_ = whole;
    return is_named ? std::optional<Nanoseconds>(0) : std::nullopt;
  }

  std::string text_;
  std::string_view rest_;
  std::array<std::string_view, 3> fields_;
};

}  // namespace

const char* name_of(DateOrder order) {
  constexpr const char* names[] = {"day-first", "month-first", "year-first"};
  return names[static_cast<int>(order)];
}

std::optional<DateTime> parse_date_time(std::string_view text, DateOrder order) {
  return DateTimeReader(text).read(order);
}

bool looks_like_date_time(std::string_view text) {
  // `13-03`, `2026-03` and `2603130855` are dates once a year, a day or a century is added.
  const std::string cell(text);
  const bool has_parts = text.find('-') == 2 || text.find('-') == 4;
  const std::string completed = has_parts && text.size() == 5 ? cell + "-2024"
                                : has_parts && text.size() == 7
                                    ? (text[2] == '-' ? "01-" + cell : cell + "-01")
                                : text.size() == 10 && text[0] == '2' ? "20" + cell
                                                                      : cell;
  return text.find(':') != std::string_view::npos || DateTimeReader(text).take_date_fields() ||
         parse_date_time(completed, DateOrder::day_first) ||
         parse_date_time(completed, DateOrder::month_first);
}

std::optional<Nanoseconds> time_in_number(std::string_view text) {
  const bool is_padded =
      is_digits(text) && text[0] == '0' && (text.size() == 4 || text.size() == 6);
  const bool is_dotted = (text.size() == 4 || text.size() == 5) && text[text.size() - 3] == '.';
  if (!is_padded && !is_dotted) return std::nullopt;
  const auto moment = parse_date_time("1970-01-01 " + std::string(text), DateOrder::year_first);
  return moment && moment->time < one_day ? moment->time : std::nullopt;
}

std::string iso_text(const DateTime& moment) {
  const auto clock_text = [](Nanoseconds time) {
    return fmt::format("{:02}:{:02}", time / one_hour, time % one_hour / one_minute);
  };
  std::string text;
  if (moment.day) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(*moment.day))};
    text = fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       moment.time ? "T" : "");
  }
  if (!moment.time) return text;
  text += fmt::format("{}:{:02}.{:09}", clock_text(*moment.time),
                      *moment.time % one_minute / one_second, *moment.time % one_second);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  if (!moment.offset) return text;
  if (*moment.offset == 0) return text + 'Z';
  return text + (*moment.offset < 0 ? '-' + clock_text(-*moment.offset)
                                    : '+' + clock_text(*moment.offset));
}

}  // namespace samsp
