// The variables, assertions and bytes of each group of a query.
#pragma once

#include <string>
#include <vector>

#include "formula/formula.hpp"

namespace samsp {

/// The text of the groups that have one of these names, or whose name goes on from one after a dot.
/// Throws `InputError` if a name has no group.
std::string groups_text(const Formula& formula, Logic logic, const std::vector<std::string>& names);

std::string group_sizes_text(const Formula& formula);

std::string group_sizes_json(const Formula& formula);

}  // namespace samsp
