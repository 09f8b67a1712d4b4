// Parts of a formula, for experiments.
#pragma once

#include <string>
#include <vector>

#include "formula/formula.hpp"

namespace samsp {

/// Each once, in the formula's order.
std::vector<std::string> group_names(const Formula& formula);

/// By group: it has one of these names, or its name goes on from one after a dot. Throws
/// `InputError` if a name has no group.
std::vector<bool> groups_named(const Formula& formula, const std::vector<std::string>& names);

/// The groups that are marked keep only their declarations and definitions.
void leave_out(Formula& formula, const std::vector<bool>& groups);

/// The other groups keep only the declarations and definitions that the marked ones need.
void keep_only(Formula& formula, const std::vector<bool>& groups);

/// Removes each assertion that holds a comparison beyond difference logic. False if none does.
bool leave_out_sums(Formula& formula);

}  // namespace samsp
