#include "model/time_unit.hpp"

#include <string>

#include "support/text.hpp"

namespace samsp {

std::optional<Nanoseconds> length_of_word(std::string_view word) {
  constexpr Nanoseconds microsecond = 1000;
  constexpr Nanoseconds millisecond = 1000 * microsecond;
  constexpr std::pair<std::string_view, Nanoseconds> lengths[] = {
      {"us", microsecond}, {"µs", microsecond},    {"microsecond", microsecond},
      {"ms", millisecond}, {"msec", millisecond},  {"millisecond", millisecond},
      {"s", one_second},   {"sec", one_second},    {"second", one_second},
      {"min", one_minute}, {"minute", one_minute}, {"h", one_hour},
      {"hr", one_hour},    {"hour", one_hour},     {"d", one_day},
      {"day", one_day}};
  const std::string text = lower_case(word);
  for (const auto& [name, length] : lengths) {
    if (text == name || (name.size() > 1 && text == std::string(name) + 's')) return length;
  }
  return std::nullopt;
}

std::optional<Nanoseconds> multiple_of(std::string_view number, Nanoseconds length) {
  constexpr std::size_t most_characters = 19;
  const std::size_t point = number.find('.');
  if (number.size() > most_characters ||
      number.find_first_not_of("0123456789.") != std::string_view::npos ||
      point != number.rfind('.') || number.find_first_of("0123456789") == std::string_view::npos)
    return std::nullopt;
  Work digits = 0;
  Work divisor = 1;
  for (std::size_t at = 0; at < number.size(); ++at) {
    if (at != point) digits = 10 * digits + (number[at] - '0');
    if (at > point) divisor *= 10;
  }
  return digits * length % divisor == 0 ? std::optional(digits * length / divisor) : std::nullopt;
}

std::optional<Nanoseconds> length_of_unit(std::string_view unit) {
  constexpr Nanoseconds longest = 1000 * one_day;
  unit = trimmed(unit);
  const std::string_view number = unit.substr(0, unit.find_first_not_of("0123456789."));
  std::optional<Nanoseconds> length = length_of_word(trimmed(unit.substr(number.size())));
  if (length && !number.empty()) length = multiple_of(number, *length);
  return length > 0 && length <= longest ? length : std::nullopt;
}

}  // namespace samsp
