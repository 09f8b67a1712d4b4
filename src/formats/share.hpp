// Shares of a value, such as `105%`.
#pragma once

#include <cstdint>
#include <string_view>

#include "support/errors.hpp"

namespace samsp {

/// In millionths of a percent.
using Percentage = std::int64_t;

/// It ends in a percent sign, and names no parameter.
bool is_share(std::string_view text);

/// Throws an `InputError` that begins with `what`.
Percentage parse_share(std::string_view text, std::string_view what, const Origin& origin);

/// Rounded up. Throws likewise if it is far beyond any limit.
std::int64_t share_of(std::int64_t whole, Percentage share, std::string_view what,
                      const Origin& origin);

}  // namespace samsp
