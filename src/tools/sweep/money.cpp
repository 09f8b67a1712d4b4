#include "tools/sweep/money.hpp"

#include <fmt/format.h>
#include <charconv>
#include <utility>

#include "formats/decimal.hpp"
#include "support/text.hpp"

namespace samsp {

Money::Money(Work numerator, Work denominator) {
  Work divisor = denominator;
  for (Work rest = numerator < 0 ? -numerator : numerator; rest != 0;)
    divisor = std::exchange(rest, divisor % rest);
  numerator /= divisor;
  denominator /= divisor;
  if (numerator > INT64_MAX || numerator < -INT64_MAX || denominator > INT64_MAX)
    throw InputError("a cost has more than 18 digits; give the prices in a larger unit");
  numerator_ = static_cast<std::int64_t>(numerator);
  denominator_ = static_cast<std::int64_t>(denominator);
}

Money Money::parse(std::string_view text, const std::string& what, const Origin& origin) {
  constexpr int decimals = 9;
  constexpr std::size_t most_digits = 18;
  const auto refusal = [&](const std::string& cause) {
    return InputError(origin, fmt::format("{}: {} {}", what, in_quotes(text), cause));
  };
  std::string number = without_currency(text);
  // A spreadsheet writes 1200000 as 1.2E+06 where the column is narrow.
  double real = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), real);
  if (number.find_first_of("eE") != std::string::npos && error == std::errc() && *end == '\0')
    number = fmt::format("{:.{}f}", real, decimals);
  auto [by_point, by_comma] = decimal_readings(number);
  // Where the sign of the dollar or the pound comes first, commas part thousands.
  if (by_point && number.find(',') != std::string::npos &&
      (text.starts_with('$') || text.starts_with("£")))
    by_comma.reset();
  if (!by_point && !by_comma) throw refusal("is not a number");
  if (by_point && by_comma && by_point != by_comma)
    throw refusal(
        "is ambiguous, since the mark may part thousands; write it without, or with two or four "
        "decimals");
  number = by_point ? *by_point : *by_comma;
  const std::size_t point = std::min(number.find('.'), number.size());
  if (point > most_digits) throw refusal("is above the limit");
  // One decimal more than is kept decides the rounding.
  number = number.erase(point, 1).append(decimals + 1, '0').substr(0, point + decimals + 1);
  Work tenths = 0;
  for (const char digit : number) tenths = digit == '-' ? 0 : 10 * tenths + (digit - '0');
  return {(number[0] == '-' ? -1 : 1) * ((tenths + 5) / 10), 1'000'000'000};
}

Money Money::operator+(Money other) const {
  return {Work{numerator_} * other.denominator_ + Work{other.numerator_} * denominator_,
          Work{denominator_} * other.denominator_};
}

Money Money::times(std::int64_t factor, std::int64_t divisor) const {
  return {Work{numerator_} * factor, Work{denominator_} * divisor};
}

std::string Money::text() const { return fmt::format("{:.15g}", real()); }

}  // namespace samsp
