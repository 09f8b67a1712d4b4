// An instance at a glance, with what preprocessing finds in it.
#pragma once

#include <string>

#include "encoding/problem.hpp"

namespace samsp {

std::string summary_text(const Problem& problem);
std::string summary_json(const Problem& problem);

}  // namespace samsp
