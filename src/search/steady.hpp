// Of equally good plans, a replan prefers the one that moves least.
#pragma once

#include "search/solve.hpp"

namespace samsp {

/// Replaces the result's schedule by one that is no worse in any criterion, and in which fewer
/// activities have another start or mode than their plan. It first slides what it can back to its
/// old time. If the result is optimal, the solver then has a moment to find the least.
void move_least(const Instance& instance, Result& result, const SolveOptions& options,
                const Budget& budget);

}  // namespace samsp
