// Whether a workload can be the mix of a cycle.
#pragma once

#include "model/instance.hpp"

namespace samsp {

/// The least and the most that one test adds to a storage's level for good, over its modes.
std::pair<Amount, Amount> gain_per_test(const TestType& type, int storage);

/// Throws `InputError` for what has no meaning in a cycle: a break, a release, a deadline, a lag to
/// `@start` or `@end`, a past, or a storage that the mix fills or drains in any modes.
void require_repeatable(const Instance& instance);

}  // namespace samsp
