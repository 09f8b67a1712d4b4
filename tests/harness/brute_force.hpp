// The optimum by exhaustive search. It shares no code or idea with the product.
#pragma once

#include <optional>
#include <stdexcept>

#include "model/instance.hpp"

namespace samsp::test {

/// What the search throws before its states fill the memory.
struct TooManyStates : std::runtime_error {
  TooManyStates() : std::runtime_error("too many states for brute force") {}
};

/// Of the goal's criteria, in order. Empty if no schedule exists.
std::vector<Time> brute_force_values(const Instance& instance);

/// The first of those.
std::optional<Time> brute_force_optimum(const Instance& instance);

}  // namespace samsp::test
