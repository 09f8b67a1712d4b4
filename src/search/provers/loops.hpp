// The loops over horizons. Each runs until the bounds meet, and follows them if another thread
// moves them.
#pragma once

#include "search/oracle.hpp"

namespace samsp {

/// Gallops up from the lower bound. Queries below the optimum are mostly cheap, and a loose horizon
/// is often harder than the optimal one.
void search_upward(const Oracle& oracle);

/// Doubles the horizon until a schedule appears, and bisects until the gap is under `gap`.
void search_bisecting(const Oracle& oracle, Ticks gap);

/// Descends tick by tick from the best schedule, in one session if the solver has an incremental
/// mode.
void search_descending(const Oracle& oracle);

/// Raises the lower bound tick by tick in a session. It first refutes the start-up and the
/// wind-down alone, over ever longer stretches, while that is much smaller than the whole question.
/// `test` is the length of the longest test. If it `descends`, it gives way to a descent once the
/// gap is narrow.
void search_ascending(const Oracle& oracle, Ticks test, bool descends = true);

}  // namespace samsp
