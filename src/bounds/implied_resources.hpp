// Resources that nobody declared, but that every schedule obeys.
//
// Give each activity a weight. If the heaviest set of activities that can run together weighs C,
// the weights are the demands of a valid resource of capacity C. Weights that make its energy bound
// large come from the linear programme of Mingozzi and others, which covers each activity's
// duration with such sets. The capacity is then found again by exact search, so rounding in the
// programme can weaken the bound and never falsify it.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// A pack counts as if it were always full, which lets more run together and never less.
/// Adds one, if it is found within a fixed effort and its energy bound beats every declared
/// limit's. It looks at all resources together and at each storage alone, where their users are of
/// at most 64 kinds.
void add_implied_resources(const Project& project, Analysis& analysis, const Budget& budget);

}  // namespace samsp
