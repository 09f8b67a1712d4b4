// The lower bounds of preprocessing.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// The best of those that run. The analysis has its heads and tails.
Ticks makespan_bound(const Project& project, const Analysis& analysis, const Budget& budget);

constexpr Part objective_bound{"objective", "bound", any_run};
constexpr Part period_bound{"period", "bound", any_run | Feature::repetition};

std::vector<Part> bound_parts();

}  // namespace samsp
