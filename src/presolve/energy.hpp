// The preemptive one-machine bound (Jackson's schedule), on a machine as fast as a cumulative is
// wide.
//
// Any set of intervals needs its earliest head, plus its work over the capacity, plus its least
// tail. Serving the longest tail first finds the best set in n log n.
#pragma once

#include <vector>

#include "presolve/analysis.hpp"

namespace samsp {

constexpr Features energy_supports = rcpsp_cu | Feature::packs;

struct Load {
  Ticks head = 0;
  Work work = 0;
  Ticks tail = 0;  ///< May be negative.
};

/// Never negative, and cut off far above any horizon. The speed is positive. Reorders the loads.
Ticks one_machine_bound(std::vector<Load>& loads, Amount speed);

/// The cumulative's bound on the makespan.
Ticks energy_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative);

}  // namespace samsp
