#include "tools/sweep/prices.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "formats/settings.hpp"
#include "support/text.hpp"

namespace samsp {

Money UnitPrice::of(const Instance& design) const {
  const std::int64_t value = settable_values(design).at(id);
  const int sign = direction != 0 ? direction : value < given ? -1 : 1;
  return price.times(sign * value) + price.times(-sign * given);
}

UnitPrice parse_unit_price(std::string_view text, const Baseline& baseline) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos)
    throw InputError("--cost takes ID=PRICE, not " + in_quotes(text));
  const std::string id = baseline.id_for(std::string(text.substr(0, equals)));
  if (!baseline.values.contains(id))
    throw InputError(
        fmt::format("--cost: there is no parameter, resource, storage or test type {}{}",
                    in_quotes(id), did_you_mean(id, keys_of(baseline.values))));
  const std::string what = "--cost " + in_quotes(id);
  const std::size_t slash = std::min(text.find('/', equals), text.size());
  UnitPrice unit{id, baseline.values.at(id),
                 Money::parse(text.substr(equals + 1, slash - equals - 1), what, {})};
  if (baseline.directions.contains(id)) unit.direction = baseline.directions.at(id);
  if (slash == text.size()) return unit;
  const std::string per(text.substr(slash + 1));
  const Quantity length = parse_quantity(length_of_word(per) ? "1 " + per : per,
                                         {baseline.time_unit}, {1, limits::time}, what, {});
  unit.price = unit.price.times(1, length.value);
  return unit;
}

}  // namespace samsp
