// Replanning at each release, as a controller with an optimiser would.
#pragma once

#include "search/solve.hpp"

namespace samsp {

/// At each release, all that has not started is planned again for the objective, among the tests
/// that have been released. Each release has an equal share of the time that is left. The schedule
/// is not checked. Throws `Stopped` if some release leaves none.
Schedule plan_online(const Instance& instance, const SolveOptions& options, const Budget& budget);

}  // namespace samsp
