// The windows that a bound on any objective leaves. A test may cost what the others leave over when
// they end as early as they can, and the later copies of its group cost no less than it does.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"
#include "temporal/windows.hpp"

namespace samsp {

/// A criterion is at most so many of its units.
struct ValueLimit {
  Criterion criterion = Criterion::makespan;
  Ticks most = 0;
};

/// The bound on the first criterion, and then the goal's cap if it has one.
std::vector<ValueLimit> value_limits(const Project& project, Ticks bound);

/// If a schedule keeps those limits, one does that ends by this time.
Ticks horizon_under(const Project& project, Ticks bound);

Windows windows_under(const Project& project, const Analysis& analysis, Ticks bound);

}  // namespace samsp
