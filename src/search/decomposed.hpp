// Solves a workload with a late release as two smaller ones, so that empty time costs nothing.
#pragma once

#include <optional>

#include "search/solve.hpp"
#include "support/tuning.hpp"

namespace samsp {

/// Nothing if the workload does not split, or if its earlier tests are not found to end in time.
std::optional<Result> solve_decomposed(const Instance& instance, const SolveOptions& options,
                                       const Tuning& tuning, const Budget& budget,
                                       const Listener& listener);

}  // namespace samsp
