// The loops over horizons, one file each. Each runs until the standing is settled, and follows the
// standing if another thread moves it.
#pragma once

#include "search/asker.hpp"

namespace samsp {

/// Gallops up from the lower bound. Queries below the optimum are mostly cheap, and a loose horizon
/// is often harder than the optimal one.
void search_upward(const Asker& asker);

/// Raises the lower bound step by step on a live solver. It first refutes the start-up and the
/// wind-down alone, over ever longer stretches, while that is much smaller than the whole question.
/// Needs the tuned frame.
void search_ascending(const Asker& asker);

/// Tries for a schedule at the lower bound, stretch by stretch from its end, and may fail. `reach`
/// is the length of a wind-down that could not be refuted. Needs the tuned frame.
void dive(const Asker& asker, Time reach);

/// Doubles the horizon until a schedule appears, and bisects until the gap is under `gap` steps.
void search_bisecting(const Asker& asker, Time gap);

/// Descends step by step from the best schedule, on one live solver process if the solver has an
/// incremental mode.
void search_descending(const Asker& asker);

}  // namespace samsp
