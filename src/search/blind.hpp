// Searches that do not know the future, and what that costs.
#pragma once

#include "search/solve.hpp"

namespace samsp {

/// Each gives a checked schedule, which is optimal only if it meets the bound of preprocessing, or
/// else the status unknown. Throws `InputError` for a cycle or a kept order.
Result solve_first_come(const Instance& instance, const SolveOptions& options,
                        const Budget& budget);
Result solve_online(const Instance& instance, const SolveOptions& options, const Budget& budget);

/// Runs both, and then the search of the options from the better of their schedules. `online` gets
/// half of the time.
Result solve_with_baselines(const Instance& instance, SolveOptions options, const Budget& limits,
                            const Listener& listener);

}  // namespace samsp
