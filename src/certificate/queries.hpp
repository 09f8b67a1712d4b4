// The two plain queries. Every schedule that the claim denies satisfies each, so `unsat` confirms
// the claim. Both throw `Stopped` if they grow too large.
#pragma once

#include <set>
#include <string>

#include "certificate/loads.hpp"

namespace samsp::certificate {

/// An integer for each start, and every rule of the model. For a cycle it asks about one period.
std::string query_by_starts(const Claim& claim, const Tasks& tasks, Time period,
                            const Budget& budget);

struct Moments {
  /// Nothing is said of the times [from, until).
  Time from = 0;
  Time until = 0;
  /// The loads whose idle time is counted: it is at most their room less their work.
  std::set<std::string> budgets;
};

/// Booleans for what has started by each time, the gaps and the loads. It needs a horizon.
std::string query_by_moments(const Facts& facts, const Moments& moments, const Budget& budget);

}  // namespace samsp::certificate
