// The judge of capacities, breaks and levels in one run. For a cycle, `cycle.hpp` takes its place.
#pragma once

#include <vector>

#include "check/checker.hpp"

namespace samsp {

std::vector<Violation> capacity_violations(const Instance& instance,
                                           const std::vector<Placed>& placed);

}  // namespace samsp
