// The searches that a target needs beside the objective, which does not aim at it.
#pragma once

#include "search/solve.hpp"
#include "tools/sweep/figure_target.hpp"

namespace samsp {

/// Minimises the makespan, but ends soon after it is known whether the rate can be reached.
Result solve_for_target(const Instance& instance, SolveOptions options, const Budget& budget,
                        double rate);

/// If the result is optimal in its one criterion and misses the rate, looks for an equally good
/// schedule that is shorter.
void shorten_among_optima(const Instance& instance, Result& result, SolveOptions options,
                          const Budget& budget, double rate);

/// Whether any schedule of the instance meets the target. Unknown for a figure of tubes, and of
/// single days.
Verdict can_meet(const Instance& instance, const FigureTarget& target, SolveOptions options,
                 const Budget& budget);

/// Whether any schedule of the instance reaches the rate, whenever its housekeeping ends.
Verdict can_reach(const Instance& instance, double rate, SolveOptions options,
                  const Budget& budget);

}  // namespace samsp
