// What a resource's changeovers and breaks imply for its uses, and for the makespan.
#pragma once

#include <vector>

#include "support/budget.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

std::vector<CalendarUses> calendar_uses_of(const Project& project, const Budget& budget);

/// The energy bound with each use lengthened by the least changeover that can come before it, or
/// by the least that can come after.
Ticks changeover_bound(const Project& project, const Analysis& analysis,
                       const CalendarUses& served);

/// The energy bound in a time that stands still during the breaks.
Ticks break_bound(const Project& project, const Analysis& analysis, const CalendarUses& served);

}  // namespace samsp
