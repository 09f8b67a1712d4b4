// Integers as people write them, read in one way for every format.
#pragma once

#include <cstdint>
#include <string_view>

#include "model/limits.hpp"
#include "support/errors.hpp"

namespace samsp {

/// Both ends included.
struct IntegerRange {
  std::int64_t least = -INT64_MAX;
  std::int64_t most = INT64_MAX;
};

namespace range_of {
constexpr IntegerRange time{0, limits::time};
constexpr IntegerRange lag{-limits::time, limits::time};
constexpr IntegerRange amount{0, limits::amount};
constexpr IntegerRange level{-limits::amount, limits::amount};
constexpr IntegerRange pack{1, limits::amount};
constexpr IntegerRange count{0, limits::activities};
/// A bound that proves infeasibility lies past the longest horizon.
constexpr IntegerRange result_time{-limits::time, 2 * limits::value};
}  // namespace range_of

/// Takes ` 3 `, `+3` and `3.0`. Anything else, such as `3.5` or `1,000`, is an `InputError` that
/// begins with `what`.
std::int64_t parse_integer(std::string_view text, IntegerRange range, std::string_view what,
                           const Origin& origin);

/// The value, or an `InputError` that begins with `what`.
std::int64_t require_in_range(std::int64_t value, IntegerRange range, std::string_view what,
                              const Origin& origin);

}  // namespace samsp
