// The judge of changeovers and arms.
#pragma once

#include <vector>

#include "check/checker.hpp"
#include "model/timeline.hpp"

namespace samsp {

/// Gives an arm to each use that lacks one. The period is 0 unless the schedule is a cycle.
std::vector<Violation> arm_violations(const Instance& instance, std::vector<Placed>& placed,
                                      Time period);

}  // namespace samsp
