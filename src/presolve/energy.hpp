// The preemptive one-machine bound (Jackson's schedule), on a machine as fast as a facility is
// wide.
//
// Any set of holds needs its earliest head, plus its work over the capacity, plus its least tail.
// Serving the longest tail first finds the best set in n log n.
#pragma once

#include <vector>

#include "presolve/analysis.hpp"

namespace samsp {

struct Load {
  Time head = 0;
  Work work = 0;
  Time tail = 0;  ///< May be negative.
};

/// Never negative, and cut off far above any horizon. The speed is positive. Reorders the loads.
Time one_machine_bound(std::vector<Load>& loads, Amount speed);

/// The facility's bound on the makespan.
Time energy_bound(const Project& project, const Analysis& analysis, const Facility& facility);

}  // namespace samsp
