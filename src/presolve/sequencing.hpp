// The arcs that capacities imply within a group.
//
// Order: each chain is sorted. Spacing: if at most P copies of an interval fit at once, copy k + P
// begins only after copy k has ended, or else copies k to k + P would all be under way as it
// begins. Forced order: of two intervals that cannot overlap, if one cannot end before the other
// begins, it comes second.
#pragma once

#include "presolve/analysis.hpp"

namespace samsp {

/// Extends the group's arcs and closure, and updates its intervals. False if the arcs contradict.
bool add_implied_arcs(const Project& project, int group, const AnalysisOptions& options,
                      Analysis& analysis, const Budget& budget);

}  // namespace samsp
