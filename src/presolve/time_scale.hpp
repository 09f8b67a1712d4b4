// Divides all times by their greatest common divisor.
//
// Rounding every start down to a multiple of it keeps each lag, and gives each time the load that
// the last moment of its tick had before. So some shortest schedule lies on the coarser grid.
#pragma once

#include "model/project.hpp"

namespace samsp {

constexpr Features divide_times_supports = rcpsp_cu | Feature::packs;

void divide_times(Project& project);

}  // namespace samsp
