// The judge of the past alone, which decides what an overrun excuses.
#pragma once

#include <vector>

#include "check/checker.hpp"

namespace samsp {

/// Marks as lapsed each resource and storage whose rules are broken in the past, if all of that is
/// over by now and meets an activity with an actual end; with `for_any_cause`, whatever it meets.
/// Returns all that is then excused.
std::vector<Violation> excuse_past(Instance& instance, bool for_any_cause = false);

}  // namespace samsp
