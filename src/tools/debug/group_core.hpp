// Which groups of a query refute it.
#pragma once

#include <string>
#include <vector>

#include "encoding/query.hpp"
#include "solver/portfolio.hpp"

namespace samsp {

/// The names of groups that refute the query together with the `given` ones, in the query's order.
/// None can be spared. Nothing if the query is satisfiable. Throws `Stopped` if the solvers cannot
/// decide. Each group named costs a bisection.
std::optional<std::vector<std::string>> refuting_groups(const Query& query,
                                                        std::vector<std::string> given,
                                                        Portfolio& portfolio, const Budget& budget);

}  // namespace samsp
