// Bounds from the shares in which tests take their modes.
//
// Give each resource and storage a weight. Whatever the modes, the tests need at least the weighted
// work of their lightest options, and the machine must have that much weighted room. A budget gets
// a price likewise, which each option pays and the whole budget refunds. The best weights are the
// duals of the linear programme that splits each decision among its options.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// Limits that are taken as one.
struct Pool {
  /// With their weights, which are positive.
  std::vector<std::pair<const Cumulative*, Amount>> limits;
  /// The least weighted work, after the refund of the budgets.
  Work work = 0;
};

/// Each limit whose intervals all end, alone; and last, if there are modes, the best pool found.
std::vector<Pool> pools_of(const Project& project, const Analysis& analysis);

/// The best that they give on the makespan. Resources do no work during their breaks.
Ticks pooled_bound(const Project& project, const Analysis& analysis, const Budget& budget);

}  // namespace samsp
