// Queries that redo one end of a schedule.
#pragma once

#include "search/oracle.hpp"

namespace samsp {

/// Keeps a draft's beginning, or if it is backward its ending, and lets the solver redo the other
/// `width` ticks. That is where a beam, which is greedy, loses most.
void redo_end(const Oracle& oracle, const Starts& draft, Ticks makespan, bool is_backward,
              Ticks width, double seconds);

}  // namespace samsp
