#include "formats/date_time.hpp"

#include <cctz/time_zone.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <ctime>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

constexpr cctz::civil_day first_day(1970, 1, 1);

std::size_t digits_at(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes the parts of a date and a time off the front of a text, in turn.
class DateTimeReader {
 public:
  explicit DateTimeReader(std::string_view text)
      : text_(replaced(replaced(lower_case(trimmed(text)), "\u202F", " "), "\u00A0", " ")) {
    // CST is that of America. `OrderTimes` refuses it where that would matter.
    constexpr std::string_view zones =
        " utc+00 gmt+00 cet+01 cest+02 eet+02 eest+03 bst+01 est-05 edt-04 cst-06 cdt-05 mst-07 "
        "mdt-06 pst-08 pdt-07";
    const std::size_t word = std::min(text_.rfind(' '), text_.size());
    if (const std::size_t at = zones.find(text_.substr(word));
        text_.size() > word + 3 && text_.back() > '9' && at != std::string::npos &&
        std::isalpha(zones[at + text_.size() - word]) == 0)
      text_.replace(word, text_.size(), zones.substr(zones.find_first_of("+-", at), 3));
    if (text_.ends_with('z')) text_.back() = 'Z';
  }

  /// The text is as written, since a pattern may have capitals.
  std::optional<DateTime> by_pattern(std::string_view text, std::string pattern) {
    if (pattern.find("%Z") == std::string::npos) text_ = trimmed(text);
    // `strptime` heeds AM and PM only beside an hour of twelve.
    if (pattern.find("%p") != std::string::npos) pattern = replaced(pattern, "%H", "%I");
    if (const std::size_t at = pattern.find("%f"); at != std::string::npos) {
      if (const char* end = strptime(text_.c_str(), pattern.substr(0, at).c_str(), &fields_))
        take_fraction(end - text_.data());
      pattern.erase(at, 2);
    }
    if (!take(replaced(pattern, "%Z", "%z")) || fields_.tm_year > 10'000 - 1900)
      return std::nullopt;
    // Without separators, a field that lacks a digit takes its neighbour's.
    std::array<char, 64> again{};
    const bool is_cut_short =
        is_digits(text) && pattern != "%s" &&
        std::strftime(again.data(), again.size(), pattern.c_str(), &fields_) != text.size();
    return is_cut_short ? std::nullopt : whole();
  }

  std::optional<DateTime> by_usual_forms(DateOrder order) {
    const bool has_date = take_date(order);
    if (!has_date && fields_.tm_mday > 0) return std::nullopt;
    // A column of times drops its zeros, so 15 beside a date may be 00:15. HL7 has such hours.
    if (has_date && text_.size() == 3 && text_[0] == ' ') return std::nullopt;
    if (has_date) text_.erase(0, text_.find_first_not_of(" ,t"));
    // HL7 may give a date an offset, and no time.
    if (digits_at(text_) > 0 && !take_time(has_date)) return std::nullopt;
    // Without a date, `08:00-09:00` is a span of time.
    if (has_date || !text_.starts_with('-')) take("%z");
    return whole();
  }

 private:
  /// A year has two digits or four.
  bool take(const std::string& pattern) {
    std::tm fields = fields_;
    const char* end = strptime(text_.c_str(), pattern.c_str(), &fields);
    if (end == nullptr || fields.tm_year < -900) return false;
    fields_ = fields;
    text_.erase(0, end - text_.data());
    return true;
  }

  void take_fraction(std::size_t at) {
    const std::size_t size = digits_at(std::string_view(text_).substr(at));
    fraction_ = std::stod("0." + text_.substr(at, size));
    text_.erase(at, size);
  }

  bool take_date(DateOrder order) {
    if (const std::size_t digits = digits_at(text_); digits >= 8)
      return digits <= 14 && text_.starts_with("20") && take_packed("%Y%m%d", 8);
    constexpr std::string_view by_order[] = {"%d_%m_%Y|%d_%m_%y", "%m_%d_%Y|%m_%d_%y", "%y_%m_%d"};
    const std::string mark = text_.substr(std::min(text_.find_first_of("-/. "), text_.size()), 1);
    const std::string forms =
        (mark == " " ? "" : fmt::format("%Y_%m_%d|{}|", by_order[static_cast<int>(order)])) +
        "%d_%b_%Y|%d_%b_%y|%b %d, %Y|%b %d %Y";
    for (const std::string_view form : split(forms, '|')) {
      if (!mark.empty() && take(replaced(form, "_", mark))) return digits_at(text_) == 0;
    }
    return false;
  }

  /// `strptime` would also take one digit for a field.
  bool take_packed(const std::string& pattern, std::size_t size) {
    const std::size_t left = text_.size() - size;
    return take(pattern) && text_.size() == left;
  }

  /// `0815` and `8.15` are times only beside a date.
  bool take_time(bool has_date) {
    const std::size_t digits = digits_at(text_);
    const std::string mark = text_.substr(digits, 1);
    if (digits == 2 && mark == ":" && !has_date && text_ >= "24") {
      more_hours_ = std::stoi(text_);
      text_.replace(0, 2, "00");
    }
    if (mark == ":" || (mark == "." && has_date && digits <= 2)) {
      if (digits_at(text_.substr(digits + 1)) != 2 || !take("%H" + mark + "%M")) return false;
      if (take(mark + "%S") && (take(".") || take(","))) take_fraction(0);
    } else if (has_date && digits % 2 == 0 && digits <= 6) {
      if (!take_packed(std::string("%H%M%S", digits), digits)) return false;
      if (digits == 6 && take(".")) take_fraction(0);
    } else if (!text_.ends_with('m') || !take("%H")) {
      return false;
    }
    const bool is_afternoon = take(" pm") || take(" p.m.");
    if (!is_afternoon && !take(" am") && !take(" a.m.")) return true;
    const int hour = fields_.tm_hour + more_hours_;
    fields_.tm_hour = hour % 12 + (is_afternoon ? 12 : 0);
    return hour <= 12;
  }

  std::optional<DateTime> whole() const {
    DateTime moment;
    const cctz::civil_day day(fields_.tm_year + 1900, fields_.tm_mon + 1, fields_.tm_mday);
    if (fields_.tm_mday > 0) moment.day = day - first_day;
    if (fields_.tm_hour >= 0)
      moment.time = (fields_.tm_hour + more_hours_) * one_hour + fields_.tm_min * one_minute +
                    fields_.tm_sec * one_second +
                    std::llround(1000 * fraction_) * (one_second / 1000);
    if (fields_.tm_gmtoff != LONG_MIN) moment.offset = fields_.tm_gmtoff * one_second;
    const bool exists = moment.day ? day.day() == fields_.tm_mday : moment.time.has_value();
    return exists && text_.empty() ? std::optional(moment) : std::nullopt;
  }

  std::string text_;
  /// What has not been read keeps a value that nothing gives. A date without a year is of 2000.
  std::tm fields_{.tm_hour = -1, .tm_year = 100, .tm_gmtoff = LONG_MIN};
  double fraction_ = 0;
  int more_hours_ = 0;
};

}  // namespace

const char* name_of(DateOrder order) {
  constexpr const char* names[] = {"day-first", "month-first", "year-first"};
  return names[static_cast<int>(order)];
}

std::optional<DateTime> parse_date_time(std::string_view text, DateOrder order,
                                        const std::string& pattern) {
  if (pattern.empty()) return DateTimeReader(text).by_usual_forms(order);
  if (const auto moment = DateTimeReader(text).by_pattern(text, pattern)) return moment;
  // A workbook's own dates arrive in ISO's form, and a due time may lack the date.
  const bool is_iso = text.find('-') == 4 && !pattern.starts_with("%Y-%d");
  return is_iso || text.find(':') <= 2 ? DateTimeReader(text).by_usual_forms(order) : std::nullopt;
}

std::optional<DateTime> parse_date_time(std::string_view text) {
  for (const DateOrder order : date_orders) {
    if (const auto moment = parse_date_time(text, order)) return moment;
  }
  return std::nullopt;
}

bool place_in_zone(DateTime& moment, const std::string& zone) {
  if (zone.empty() || !moment.day || moment.offset) return true;
  cctz::time_zone rules;
  if (!cctz::load_time_zone(zone, &rules))
    throw InputError("--time-zone takes a name such as Europe/Berlin, not " + in_quotes(zone));
  const auto seconds = static_cast<std::int64_t>(moment.instant() / one_second);
  const cctz::time_zone::civil_lookup found = rules.lookup(cctz::civil_second(first_day) + seconds);
  moment.offset = (seconds - found.pre.time_since_epoch().count()) * one_second;
  return !moment.time || found.kind == cctz::time_zone::civil_lookup::UNIQUE;
}

bool looks_like_date_time(std::string_view text) {
  // `13-03` and `2026-03` are parts of dates, and no differences.
  const bool has_parts = (text.size() == 5 || text.size() == 7) &&
                         text.find_first_of("-/") % 2 == 0 && digits_at(text) > 0 &&
                         is_digits(text.substr(digits_at(text) + 1));
  const bool has_fields =
      (std::ranges::count(text, '-') >= 2 || std::ranges::count(text, '/') >= 2);
  return text.find(':') != std::string_view::npos || has_parts || has_fields ||
         parse_date_time(text);
}

bool may_be_a_date(const std::string& number) {
  const std::size_t digits = digits_at(number);
  if (number.find_first_not_of("0123456789.,") != std::string::npos) return false;
  return digits >= 10 || (digits == 5 && number[0] == '4') ||
         (digits == 8 && number.substr(4, 2) == "20") ||
         (digits == 6 && number[0] == '2' && parse_date_time("20" + number)) ||
         (digits == 6 && number[4] == '2' &&
          parse_date_time(number.substr(0, 2) + '.' + number.substr(2, 2) + '.' +
                          number.substr(4)));
}

std::optional<Nanoseconds> time_in_number(std::string_view text) {
  const bool is_padded =
      is_digits(text) && text[0] == '0' && (text.size() == 4 || text.size() == 6);
  const bool is_dotted = (text.size() == 4 || text.size() == 5) && text[text.size() - 3] == '.';
  if (!is_padded && !is_dotted) return std::nullopt;
  return parse_date_time("1970-01-01 " + std::string(text)).value_or(DateTime()).time;
}

std::string iso_text(const DateTime& moment) {
  const auto clock_text = [](Nanoseconds time) {
    return fmt::format("{:02}:{:02}", time / one_hour, time % one_hour / one_minute);
  };
  // ISO 8601 has no offset without a time.
  if (moment.offset && !moment.time) return iso_text({moment.day, 0, moment.offset});
  std::string text;
  if (moment.day) {
    const cctz::civil_day date = first_day + *moment.day;
    text = fmt::format("{:04}-{:02}-{:02}{}", date.year(), date.month(), date.day(),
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
