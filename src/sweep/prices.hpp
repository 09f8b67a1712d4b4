// Prices as people write them.
#pragma once

#include <string>
#include <string_view>

#include "sweep/plan.hpp"

namespace samsp {

/// Such as `1200`, `1 200,50` or `$1,200.50`. Throws an `InputError` that begins with `what`.
double parse_price(std::string_view text, const std::string& what, const Origin& origin);

/// What each unit costs by which something differs from the instance as it is given.
struct UnitPrice {
  std::string id;
  std::int64_t given = 0;
  double price = 0;

  double of(const Combination& set) const;
};

/// `ID=PRICE`, or `ID=PRICE/UNIT` such as `move=900/s`. Throws `InputError`.
UnitPrice parse_unit_price(std::string_view text, const Baseline& baseline);

}  // namespace samsp
