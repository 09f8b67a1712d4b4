// The variables, assertions and bytes of each group of a query.
#pragma once

#include <string>
#include <vector>

#include "formula/formula.hpp"

namespace samsp {

std::string group_sizes_text(const Formula& formula);

std::string group_sizes_json(const Formula& formula);

}  // namespace samsp
