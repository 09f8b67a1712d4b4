// The judge of the order in which tubes are served.
#pragma once

#include <vector>

#include "check/checker.hpp"

namespace samsp {

/// The period is 0 unless the schedule is a cycle, in which each period has new tubes.
std::vector<Violation> tube_violations(const Instance& instance, const std::vector<Placed>& placed,
                                       Time period);

}  // namespace samsp
