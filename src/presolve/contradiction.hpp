// Tells the user which lags contradict each other.
#pragma once

#include <string>

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

/// The group's arcs hold a cycle of positive length. Lists its arcs in the instance's own terms.
std::string describe_positive_cycle(const Project& project, const Group& group,
                                    const Budget& budget);

}  // namespace samsp
