#include "fuzz/scratch.hpp"
#include "tools/sweep/money.hpp"

/// A date must read back from its ISO form. The same text is then a price and a quantity.
void samsp::fuzz::parse(std::string_view bytes) {
  for (const DateOrder order : date_orders) {
    const std::optional<DateTime> moment = parse_date_time(bytes, order);
    if (!moment || (!moment->day && moment->offset < 0)) continue;
    const std::optional<DateTime> again = parse_date_time(iso_text(*moment), order);
    if (!again || again->instant() != moment->instant())
      throw std::logic_error("a date reads back as another");
  }
  const std::size_t bar = bytes.find('|');
  parse_date_time(bytes.substr(bar + 1), DateOrder::day_first, std::string(bytes.substr(0, bar)));
  try {
    Money::parse(bytes, "cost", {}).text();
  } catch (const InputError&) {
    const std::vector<std::string> parameters{"a", "a-b"};
    parse_cell(bytes, {"100 ms", &parameters, [](const std::string&) { return limits::time; }}, {},
               "it", {});
  }
}
