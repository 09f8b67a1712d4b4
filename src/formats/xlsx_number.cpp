#include "formats/xlsx_number.hpp"

#include <fmt/format.h>
#include <chrono>
#include <cmath>

#include "formats/date_time.hpp"
#include "support/text.hpp"

namespace samsp {

NumberFormat NumberFormat::of_code(std::string_view written) {
  constexpr int most_padding = 32;
  const std::string code = lower_case(written);
  if (code.find_first_not_of('0') == std::string::npos)
    return {.least_digits = std::min(count_of(code), most_padding)};
  const std::string shown = replaced(replaced(code, "\"", ""), "\\", "");
  if (shown == "0.00" || shown == "00:00" || shown == "0:00")
    return {.mark = shown[shown.size() - 3]};
  const std::string unit(
      trimmed(shown.substr(std::min(shown.find_first_not_of("0#.,"), shown.size()))));
  if (shown.find_first_of("0#") == 0 && length_of_word(unit)) return {.unit = " " + unit};
  NumberFormat format;
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      format.is_elapsed |= code[at] == '[' && code.find_first_not_of("hms", at + 1) == end;
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  format.shows_date = letters.find_first_of("dy") != std::string::npos;
  format.shows_time = format.is_elapsed || letters.find_first_of("hs") != std::string::npos;
  return format;
}

NumberFormat NumberFormat::built_in(int id) {
  const auto within = [&](int first, int last) { return first <= id && id <= last; };
  return {.shows_date = within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
          .shows_time = within(18, 22) || within(32, 35) || within(45, 47),
          .is_elapsed = id == 46,
          .mark = id == 2 ? '.' : '\0'};
}

std::string NumberFormat::text(double number, bool counts_from_1904) const {
  using namespace std::chrono;
  constexpr double last_day = 2'958'465;
  const bool is_whole = number == std::floor(number) && std::abs(number) < 1e18;
  if (is_whole && mark == ':')
    return fmt::format("{:02}:{:02}", std::llround(number) / 100, std::llround(number) % 100);
  if (mark == '.' && std::round(100 * number) / 100 == number) return fmt::format("{:.2f}", number);
  if (!(shows_date || shows_time) || number < 0 || number > last_day)
    return fmt::format("{:0{}.{}g}{}", number, std::max(least_digits, 1), is_whole ? 18 : 15, unit);
  const Nanoseconds moment = Nanoseconds{std::llround(number * 86'400'000)} * 1'000'000;
  // A sum of times of day may pass midnight, and is still no date in 1900.
  if (is_elapsed || number < (shows_date ? 1 : 2)) return iso_text({.time = moment});
  const sys_days first_day = counts_from_1904 ? 1904y / January / 1 : 1899y / December / 30;
  DateTime both{static_cast<int>(first_day.time_since_epoch().count() + moment / one_day)};
  if (shows_time || moment % one_day != 0) both.time = moment % one_day;
  return iso_text(both);
}

}  // namespace samsp
