// What a resource's changeovers and breaks imply for its uses, and for the makespan.
#pragma once

#include <vector>

#include "support/budget.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

std::vector<Tended> tended_resources(const Project& project, const Budget& budget);

/// The energy bound with each use lengthened by the least changeover that can come before it, or
/// by the least that can come after.
Ticks changeover_bound(const Project& project, const Analysis& analysis, const Tended& tended);

/// The energy bound in a time that stands still during the breaks.
Ticks break_bound(const Project& project, const Analysis& analysis, const Tended& tended);

}  // namespace samsp
