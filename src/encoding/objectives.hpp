// The bounds on turnaround, tardiness and late tests, for both formulations. Where starts are
// integers, each is one linear sum. With a time index, a test's cost is a unary number.
#pragma once

#include <functional>

#include "encoding/query.hpp"
#include "encoding/timing.hpp"

namespace samsp {

/// Writes nothing for the makespan, which the windows bound. Otherwise it sets `Query::tighten`.
void write_objectives(Timing& timing, Query& query);

}  // namespace samsp
