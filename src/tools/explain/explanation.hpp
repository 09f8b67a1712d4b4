// An explanation, for a person and for a program.
#pragma once

#include <string>

#include "tools/explain/explain.hpp"

namespace samsp {

std::string explanation_text(const Explanation& explanation);
std::string explanation_json(const Explanation& explanation);

}  // namespace samsp
