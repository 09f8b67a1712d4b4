#include "formats/xlsx_number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/date_time.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// For a digit that is always shown, and for one that may be missing.
constexpr char digit_marks[] = "\1\2";

}  // namespace

NumberFormat::NumberFormat(std::string_view written) {
  const std::string code = replaced(written.substr(0, 255), "General", "#");
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char sign = code[at];
    if (sign == '"' || sign == '[') {
      const std::size_t end = std::min(code.find(sign == '"' ? '"' : ']', at + 1), code.size());
      is_elapsed_ |= sign == '[' && code.find_first_not_of("hmsHMS", at + 1) == end;
      if (sign == '"') shape_ += code.substr(at + 1, end - at - 1);
      at = end;
    } else if (sign == '\\' || sign == '_' || sign == '*') {
      if (++at < code.size() && sign == '\\') shape_ += code[at];
    } else if (sign != ',') {
      letters_ += sign;
      shape_ += sign == '0' ? '\1' : sign == '#' || sign == '?' || sign == '@' ? '\2' : sign;
    }
  }
  letters_ = lower_case(letters_);
}

NumberFormat NumberFormat::built_in(int id) {
  const auto within = [&](int first, int last) { return first <= id && id <= last; };
  const bool is_date = within(14, 17) || within(27, 31) || id == 36 || within(50, 58);
  const bool is_time = within(18, 21) || within(32, 35) || within(45, 47);
  return NumberFormat(id == 2         ? "0.00"
                      : within(9, 10) ? "0%"
                      : id == 22      ? "d h"
                      : id == 46      ? "[h]"
                      : is_date       ? "d"
                      : is_time       ? "h"
                                      : "");
}

std::string NumberFormat::text(double number, bool counts_from_1904) const {
  constexpr double last_day = 2'958'465;
  const bool shows_date = letters_.find_first_of("dy") != std::string::npos;
  const bool shows_time = is_elapsed_ || letters_.find_first_of("hs") != std::string::npos;
  if ((shows_date || shows_time) && number >= 0 && number <= last_day) {
    const Nanoseconds moment = Nanoseconds{std::llround(number * 86'400'000)} * 1'000'000;
    // A sum of times of day may pass midnight, and is still no date in 1900.
    if (is_elapsed_ || number < (shows_date ? 1 : 2)) return iso_text({.time = moment});
    // From 30 December 1899, or 1 January 1904, to 1970.
    DateTime both{static_cast<int>(moment / one_day) - (counts_from_1904 ? 24'107 : 25'569)};
    if (shows_time || moment % one_day != 0) both.time = moment % one_day;
    return iso_text(both);
  }
  if (letters_.find('%') != std::string::npos) return fmt::format("{:.15g}%", 100 * number);
  std::string digits = fmt::format("{:.{}g}", number, number == std::floor(number) ? 18 : 15);
  const std::size_t first = shape_.find_first_of(digit_marks);
  if (first == std::string::npos) return digits;
  const std::size_t end = shape_.find_last_of(digit_marks) + 1;
  std::string core = shape_.substr(first, end - first);
  // `8.00` may be a time of day, where `8` is not.
  if (core == "\1.\1\1" && std::round(100 * number) / 100 == number)
    digits = fmt::format("{:.2f}", number);
  if (is_digits(digits) && core.find_first_of("./E") == std::string::npos) {
    for (auto sign = core.rbegin(); sign != core.rend(); ++sign) {
      if (*sign == '\1' && digits.empty()) digits = "0";
      if ((*sign != '\1' && *sign != '\2') || digits.empty()) continue;
      *sign = digits.back();
      digits.pop_back();
    }
    digits += replaced(core, "\2", "");
  }
  // A word after a space, such as "pcs", is no part of a name, and counts only if it is a unit.
  const std::string suffix = shape_.substr(end);
  return shape_.substr(0, first) + digits +
         (suffix.starts_with(' ') && !length_of_word(trimmed(suffix)) ? "" : suffix);
}

}  // namespace samsp
