// Holds the solvers' answers on one file against each other.
#pragma once

#include "tools/compare/compare.hpp"

namespace samsp {

/// A model that holds makes another solver's unsat wrong, whatever the file says of its status.
/// Where runs that are not wrong still disagree, all that answer that check are disputed.
void hold_against_each_other(Comparison& comparison);

}  // namespace samsp
