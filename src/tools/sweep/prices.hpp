// What `--cost` adds to the cost of a design.
#pragma once

#include <string>
#include <string_view>

#include "tools/sweep/designs.hpp"

namespace samsp {

/// What each unit costs by which something differs from the instance as it is given.
struct UnitPrice {
  std::string id;
  std::int64_t given = 0;
  Money price;
  /// See `Baseline::directions`. With 0, a change either way costs.
  int direction = 0;

  /// However the design's instance has come by its value.
  Money of(const Instance& design) const;
};

/// `ID=PRICE`, or `ID=PRICE/UNIT` such as `move=900/s`. Throws `InputError`.
UnitPrice parse_unit_price(std::string_view text, const Baseline& baseline);

}  // namespace samsp
