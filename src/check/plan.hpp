// Holds a schedule to the earlier plan: what has started, and the order if that is kept.
#pragma once

#include "check/checker.hpp"
#include "model/timeline.hpp"

namespace samsp {

/// `placed` has every activity, by type, copy and activity.
std::vector<Violation> plan_violations(const Instance& instance, const std::vector<Placed>& placed);

}  // namespace samsp
