// The earliest start of every activity. Tails are the heads of the mirrored analysis.
//
// A head follows from the arcs, and from the one-machine bound over the intervals that are tied to
// the activity by a path. Copies beyond the closure's depth enter that bound as one lump per chain,
// so the cost is linear in the number of copies.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"

namespace samsp {

std::vector<Ticks> heads_of(const Project& project, const Analysis& analysis, bool with_energy,
                            const Budget& budget);

}  // namespace samsp
