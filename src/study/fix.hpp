// Pins a known schedule in a query, to see whether an encoding cuts it off, and where.
#pragma once

#include <string>
#include <vector>

#include "encoding/problem.hpp"
#include "solver/panel.hpp"

namespace samsp {

/// Adds a last family that fixes every start. Copies are renumbered into the order that symmetry
/// breaking expects, which keeps a valid schedule valid.
void pin_schedule(const Problem& problem, const Schedule& schedule, Query& query);

/// The names of families that together refute the pinned schedule, in the query's order. None can
/// be spared. Empty if the query is satisfiable. Throws `Stopped` if the solvers cannot decide.
///
/// Each family named costs a bisection: a few queries, all easy since the starts are fixed.
std::vector<std::string> refuting_families(const Problem& problem, const Query& pinned,
                                           Panel& panel, const Budget& budget);

}  // namespace samsp
