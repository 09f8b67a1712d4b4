// Divides all times by their greatest common divisor.
//
// Rounding every start down to a multiple of it keeps each lag, and gives each time the load that
// the last moment of its tick had before. So some shortest schedule lies on the coarser grid.
// Changeovers, breaks, clocks and due times count among the times, so they are kept as well. A
// shortest period need not lie on the grid.
#pragma once

#include "model/project.hpp"

namespace samsp {

constexpr Features divide_times_supports = any_run;

void divide_times(Project& project);

}  // namespace samsp
