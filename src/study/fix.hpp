// Finds where an encoding cuts off a known schedule, which `Problem::pin` has added to a query.
#pragma once

#include <string>
#include <vector>

#include "encoding/problem.hpp"
#include "solver/panel.hpp"

namespace samsp {

/// The names of families that together refute the pinned schedule, in the query's order. None can
/// be spared. Empty if the query is satisfiable. Throws `Stopped` if the solvers cannot decide.
///
/// Each family named costs a bisection: a few queries, all easy since the starts are fixed.
std::vector<std::string> refuting_families(const Problem& problem, const Query& pinned,
                                           Panel& panel, const Budget& budget);

}  // namespace samsp
