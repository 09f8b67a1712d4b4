// What an instance may say, but seldom means.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace samsp {

/// A line for each, with its file and line.
std::vector<std::string> likely_slips(const Instance& instance);

}  // namespace samsp
