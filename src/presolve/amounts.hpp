// Restates a cumulative in the smallest numbers that let the same sets of intervals run together.
//
// Capacity that no set can use then counts in no bound, and formulas shrink: three activities that
// each take 2 of 3 become three that take 1 of 1.
#pragma once

#include "temporal/cumulative.hpp"

namespace samsp {

/// Leaves a cumulative with packs as it is.
void tighten_amounts(const Project& project, Cumulative& cumulative);

}  // namespace samsp
