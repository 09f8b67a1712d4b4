// Asks a solver for an unsat core over the user's constraints.
//
// The query states each of them directly, as one named assertion, with no preprocessing: nothing
// derived can appear in the core. Its only other rule, that copies start in order, loses no
// schedule under any subset of them.
#pragma once

#include <optional>

#include "solver/portfolio.hpp"
#include "tools/explain/constraints.hpp"

namespace samsp {

/// Empty if the instance is too large for so plain a query, or the solver gives no core in time.
std::optional<std::vector<Constraint>> unsat_core(const Instance& instance,
                                                  std::optional<Time> horizon, Portfolio& portfolio,
                                                  const Budget& budget);

}  // namespace samsp
