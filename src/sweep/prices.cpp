#include "sweep/prices.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace samsp {

double parse_price(std::string_view text, const std::string& what, const Origin& origin) {
  const auto refusal = [&](const char* cause) {
    return InputError(origin, fmt::format("{}: {} {}", what, in_quotes(text), cause));
  };
  std::string number(text);
  for (const std::string_view ornament : {"$", "€", "£", "¥", " ", "'", "\u00A0", "\u202F"}) {
    for (std::size_t at = number.find(ornament); at != std::string::npos;
         at = number.find(ornament))
      number.erase(at, ornament.size());
  }
  const std::size_t last = number.find_last_of(".,");
  if (last != std::string::npos) {
    const char mark = number[last];
    const bool has_three_digits = last + 4 == number.size();
    if (has_three_digits && number.find_first_of(".,") == last && last <= 3 && number[0] != '0')
      throw refusal(
          "is ambiguous, since the mark may part thousands; write it without, or with two "
          "decimals");
    const bool parts_thousands = has_three_digits && number.find(mark) != last;
    std::erase(number, parts_thousands ? mark : mark == '.' ? ',' : '.');
    std::ranges::replace(number, ',', '.');
  }
  double price = 0;
  const std::from_chars_result read =
      std::from_chars(number.data(), number.data() + number.size(), price);
  if (read.ec != std::errc() || read.ptr != number.data() + number.size() || !std::isfinite(price))
    throw refusal("is not a number");
  return price;
}

double UnitPrice::of(const Combination& set) const {
  const auto setting = std::ranges::find(set, id, &Setting::id);
  return setting == set.end()
             ? 0
             : price * std::abs(static_cast<double>(setting->value) - static_cast<double>(given));
}

UnitPrice parse_unit_price(std::string_view text, const Baseline& baseline) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos)
    throw InputError("--cost takes ID=PRICE, not " + in_quotes(text));
  const std::string id(text.substr(0, equals));
  if (!baseline.values.contains(id))
    throw InputError(
        fmt::format("--cost: there is no parameter, resource, storage or test type {}{}",
                    in_quotes(id), did_you_mean(id, keys_of(baseline.values))));
  const std::string what = "--cost " + in_quotes(id);
  const std::size_t slash = std::min(text.find('/', equals), text.size());
  UnitPrice unit{id, baseline.values.at(id),
                 parse_price(text.substr(equals + 1, slash - equals - 1), what, {})};
  if (slash == text.size()) return unit;
  const std::string per(text.substr(slash + 1));
  unit.price /=
      static_cast<double>(parse_quantity(length_of_word(per) ? "1 " + per : per,
                                         {baseline.time_unit}, {1, limits::time}, what, {})
                              .value);
  return unit;
}

}  // namespace samsp
