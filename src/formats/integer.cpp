#include "formats/integer.hpp"

#include <fmt/format.h>

#include <charconv>

#include "support/text.hpp"

namespace samsp {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool made_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// Empty if `rest`, which follows the digits `whole`, leaves the number an integer.
std::string_view integer_fault(std::string_view whole, std::string_view rest) {
  if (rest.empty()) return whole.empty() ? "is not an integer" : "";
  const std::string_view after = rest.substr(1);
  if (rest[0] == ',' && !whole.empty()) {
    return "holds a comma; write a plain integer, with no separator and no fraction";
  }
  if (rest[0] != '.' || !made_of(after, decimal_digits)) return "is not an integer";
  if (!made_of(after, "0")) return "is not an integer; choose a unit so small that none is split";
  if (whole.empty()) return "is not an integer";
  const bool maybe_thousands = after.size() == 3 && whole.size() <= 3 && whole[0] != '0';
  return maybe_thousands ? "is ambiguous, since the point may mark thousands; write a plain integer"
                         : "";
}

InputError range_error(std::string_view shown, bool too_small, IntegerRange range,
                       std::string_view what, const Origin& origin) {
  return {origin, too_small
                      ? fmt::format("{} is {}, but must be at least {}", what, shown, range.least)
                      : fmt::format("{} is {}, above the limit of {}", what, shown, range.most)};
}

}  // namespace

std::int64_t parse_integer(std::string_view text, IntegerRange range, std::string_view what,
                           const Origin& origin) {
  constexpr std::string_view typeset_minus = "\u2212";
  std::string_view number = trimmed(text);
  const bool negative = number.starts_with('-') || number.starts_with(typeset_minus);
  if (negative || number.starts_with('+'))
    number.remove_prefix(number.starts_with(typeset_minus) ? 3 : 1);
  const std::string_view whole = number.substr(0, number.find_first_not_of(decimal_digits));
  const std::string_view fault = integer_fault(whole, number.substr(whole.size()));
  if (!fault.empty()) {
    throw InputError(origin, fmt::format("{}: {} {}", what, in_quotes(text), fault));
  }
  std::int64_t value = 0;
  if (std::from_chars(whole.data(), whole.data() + whole.size(), value).ec != std::errc()) {
    throw range_error(in_quotes(text), negative, range, what, origin);
  }
  return require_in_range(negative ? -value : value, range, what, origin);
}

std::int64_t require_in_range(std::int64_t value, IntegerRange range, std::string_view what,
                              const Origin& origin) {
  if (value >= range.least && value <= range.most) return value;
  throw range_error(std::to_string(value), value < range.least, range, what, origin);
}

}  // namespace samsp
