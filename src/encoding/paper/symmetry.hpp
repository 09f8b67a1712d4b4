// The paper's symmetry breaking, as arcs between flat nodes.
//
// Sorting each chain keeps a schedule valid, and every arc here holds in every sorted valid
// schedule. So either group is sound alone, and both together.
#pragma once

#include <string>
#include <vector>

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp::paper {

/// (11). A copy starts after the one before it, and after its end if the two cannot run together.
std::vector<Arc> resource_symmetry(const Project& project, std::vector<std::string>& notes);

/// (12) and (13). Where q copies of an occupation fill a storage, copy k + q waits until copy k may
/// have left.
///
/// Condition: in every test, each vacation pairs with an occupation that cannot come later. The
/// level is then the initial one plus a sum of stays, none negative. Each stay of an occupation
/// lasts at least pt, the least time to the end of any vacation that follows it. So q + 1 copies
/// that began less than pt apart would all be inside at once, which is more than there is room for.
std::vector<Arc> storage_symmetry(const Project& project, const Budget& budget,
                                  std::vector<std::string>& notes);

}  // namespace samsp::paper
