// The searches that a target rate needs beside an objective that is not the makespan.
#pragma once

#include "search/solve.hpp"

namespace samsp {

/// Minimises the makespan, but ends soon after it is known whether the rate can be reached.
Result solve_for_target(const Instance& instance, SolveOptions options, const Budget& budget,
                        double rate);

/// If the result is optimal in its one criterion and misses the rate, looks for an equally good
/// schedule that is shorter.
void shorten_among_optima(const Instance& instance, Result& result, SolveOptions options,
                          const Budget& budget, double rate);

}  // namespace samsp
