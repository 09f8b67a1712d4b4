#include "formats/decimal.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace samsp {
namespace {

/// Groups have three digits, or as in India two, but for the last.
std::optional<std::string> ungrouped(std::string_view whole, char separator) {
  const std::vector<std::string_view> groups = split(whole, separator);
  if (groups.size() == 1) return std::string(whole);
  const auto middle_groups_have = [&](std::size_t size) {
    return std::all_of(groups.begin() + 1, groups.end() - 1,
                       [&](std::string_view group) { return group.size() == size; });
  };
  if (groups[0].empty() || groups[0].size() > 3 || groups[0][0] == '0' ||
      groups.back().size() != 3 || !(middle_groups_have(3) || middle_groups_have(2)))
    return std::nullopt;
  return replaced(whole, std::string(1, separator), "");
}

std::optional<std::string> reading_by(std::string number, char mark, char separator) {
  for (const char* gap : {" ", "'", "\u2019", "\u00A0", "\u2009", "\u202F"})
    number = replaced(number, gap, std::string(1, separator));
  const std::size_t at = std::min(number.find(mark), number.size());
  const std::optional<std::string> whole = ungrouped(number.substr(0, at), separator);
  const std::string fraction = number.substr(std::min(at + 1, number.size()));
  if (!whole || !is_digits(*whole + fraction)) return std::nullopt;
  if (fraction.empty()) return whole;
  return (whole->empty() ? "0" : *whole) + '.' + fraction + (fraction.size() == 3 ? "0" : "");
}

}  // namespace

DecimalReadings decimal_readings(std::string_view text) {
  std::string number = replaced(trimmed(text), "\u2212", "-");
  const bool is_negative = number.starts_with('-');
  if (is_negative || number.starts_with('+')) number = trimmed(number.substr(1));
  DecimalReadings readings{reading_by(number, '.', ','), reading_by(number, ',', '.')};
  for (std::optional<std::string>* each : {&readings.by_point, &readings.by_comma}) {
    if (*each && is_negative) (*each)->insert(0, "-");
  }
  return readings;
}

std::string without_currency(std::string_view text) {
  std::string number(text);
  for (const char* sign : {"$", "€", "£", "¥", "₹", "USD", "EUR", "GBP", "CHF"})
    number = replaced(number, sign, "");
  number = trimmed(number);
  if (number.starts_with('(') && number.ends_with(')'))
    return '-' + number.substr(1, number.size() - 2);
  // "250,-" is a whole amount, and no debt.
  if (number.ends_with(",-") || number.ends_with(".-")) return number.substr(0, number.size() - 2);
  return number.ends_with('-') ? '-' + number.substr(0, number.size() - 1) : number;
}

}  // namespace samsp
