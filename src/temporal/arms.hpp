// The arms that the uses of a solution take.
#pragma once

#include <functional>

#include "temporal/cumulative.hpp"

namespace samsp {

/// Adds an arm for each use of the limit by an activity that `is_there`: the one that it is bound
/// to or that the solution names, or else one that fits, or else the one that is ready first.
void choose_arms(const Project& project, const Cumulative& limit, const Solution& solution,
                 const std::function<bool(int activity)>& is_there, ArmChoices& chosen);

}  // namespace samsp
