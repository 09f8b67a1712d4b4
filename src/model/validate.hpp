// Holds an instance to the limits that concern it as a whole.
#pragma once

#include <string_view>

#include "model/instance.hpp"

namespace samsp {

/// Throws `InputError`, with the limit's name, if the workload has too many tests, activities,
/// lags, demands or states, or too long a horizon; and for a changeover or `same-mode` that cannot
/// be meant. Each single number must be within its limit already.
void validate(const Instance& instance);

/// Throws `InputError` if there are more than `limit` of `things`.
void require_within_limit(std::int64_t count, std::int64_t limit, std::string_view things,
                          const Origin& origin);

}  // namespace samsp
