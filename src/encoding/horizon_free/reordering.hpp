// The horizon-free query for a request that keeps an order.
//
// Only the freed intervals need disjunctions and counts, and only against what they can meet. A
// kept activity that appears in none of those gets no variable: the lags that pass through it
// become lags between those that do. So the size follows what is freed, and not the workload.
#pragma once

#include "encoding/context.hpp"
#include "encoding/formulation.hpp"

namespace samsp {

Estimate estimate_reordering(const Subject& subject, const Request& request);

}  // namespace samsp
