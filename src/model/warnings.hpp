// What an instance may say, but seldom means.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace samsp {

/// A line for each, with its file and line.
std::vector<std::string> warnings_of(const Instance& instance);

/// Due times and weights that cannot mean what they seem to, or that the goal ignores.
std::vector<std::string> objective_warnings(const Instance& instance);

/// Some use of the resource names a route, without which its pack means nothing.
bool has_routes(const Instance& instance, int resource);

}  // namespace samsp
