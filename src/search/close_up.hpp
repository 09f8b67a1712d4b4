// A solver may let a test wait whole periods for nothing, which the period does not show and the
// turnaround does.
#pragma once

#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Brings the later part of each test forward by whole periods, wherever the cycle stays valid. It
/// may stop short.
void close_up(const Instance& instance, Schedule& cycle, const Budget& budget);

}  // namespace samsp
