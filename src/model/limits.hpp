// The largest instance that is accepted. Within these limits no arithmetic overflows.
#pragma once

#include <cstddef>

#include "support/numbers.hpp"

namespace samsp::limits {

/// Of any duration, lag, release, deadline or horizon, and of the trivial upper bound.
constexpr Time time = 1'000'000'000'000;
/// Of any capacity, amount, level or pack.
constexpr Amount amount = 1'000'000'000;
constexpr int activities = 200'000;
/// The closure of a test type is quadratic in memory and cubic in time.
constexpr int activities_per_type = 2'500;
constexpr std::size_t query_bytes = std::size_t{512} << 20U;

}  // namespace samsp::limits
