// The lower bounds of preprocessing.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// Raises the analysis's bound to the best of those that run. It has its heads and tails.
void bound_makespan(const Project& project, Analysis& analysis, const Budget& budget);

constexpr Part objective_bound{"objective", "bound", any_run};
constexpr Part period_bound{"period", "bound", any_run | Feature::repetition};

std::vector<Part> bound_parts();

}  // namespace samsp
