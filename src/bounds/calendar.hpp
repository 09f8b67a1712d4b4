// What a resource's changeovers and breaks imply for its uses, and for the makespan.
#pragma once

#include <vector>

#include "support/budget.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

std::vector<CalendarUses> calendar_uses_of(const Project& project, const Budget& budget);

/// The energy bound in a time that stands still during the breaks.
Ticks break_bound(const Project& project, const Analysis& analysis, const CalendarUses& served);

}  // namespace samsp
