// Lower bounds on turnaround, tardiness and late tests.
//
// Each test costs at least what it does at its earliest end. Beyond that, each cumulative is taken
// as one machine that is as fast as the cumulative is wide, and may be interrupted:
// - sums: a test ends some known time after the mean moment of its work, and the weighted sum of
//   those moments is least if the most weight per work goes first (Goemans). Tardiness is at least
//   the lateness of the tests that are due first;
// - the largest tardiness: a value makes a deadline of each due time, which the work must meet;
// - late tests: of the work that is due by some time, what does not fit is late.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// Of the first criterion, which is made of the tests' costs. The analysis has its heads.
Ticks least_value(const Project& project, const Analysis& analysis, const Budget& budget);

}  // namespace samsp
