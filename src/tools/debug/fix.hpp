// Finds where an encoding cuts off a known schedule, which `pin` has added to a query.
#pragma once

#include <string>
#include <vector>

#include "encoding/query.hpp"
#include "solver/portfolio.hpp"

namespace samsp {

/// Adds a last group that fixes every start and mode. Copies are renumbered into the order that
/// symmetry breaking expects, which keeps a valid schedule valid.
void pin(const Schedule& schedule, Query& query);

/// The names of groups that together refute the pinned schedule, in the query's order. None can
/// be spared. Empty if the query is satisfiable. Throws `Stopped` if the solvers cannot decide.
///
/// Each group named costs a bisection: a few queries, all easy since the starts are fixed.
std::vector<std::string> refuting_groups(const Query& pinned, Portfolio& portfolio,
                                         const Budget& budget);

}  // namespace samsp
