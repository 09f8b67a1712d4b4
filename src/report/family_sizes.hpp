// The variables, assertions and bytes of each family of a query.
#pragma once

#include <string>
#include <vector>

#include "smtlib/script.hpp"

namespace samsp {

std::string family_sizes_text(const std::vector<Family>& families);

std::string family_sizes_json(const std::vector<Family>& families);

}  // namespace samsp
