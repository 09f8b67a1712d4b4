// Refutation by counting: the capacities, each times a multiplier and added up over a stretch of
// time, are less than the work that must fall into it.
#pragma once

#include <map>
#include <string>

#include "certificate/loads.hpp"

namespace samsp::certificate {

struct Counting {
  /// By the id of a resource or storage, from 0 to `limits::amount`.
  std::map<std::string, Amount> multipliers;
  /// The stretch. For a cycle it is one period.
  Time from = 0;
  Time until = 0;
};

/// The least time for which a hold, in one way, lies within the stretch.
Time time_within(const Facts& facts, const Hold& hold, int way, Time from, Time until);

/// Also true if the lags alone refute the claim, or the earliest ends of the tests do.
bool refutes(const Counting& counting, const Claim& claim, const Facts& facts);

/// What a test adds to a criterion that is made of such costs.
Work cost_at(Criterion criterion, const Tests& tests, Time end);

}  // namespace samsp::certificate
