// The optimum by exhaustive search. It shares no code or idea with the product.
#pragma once

#include <optional>

#include "model/instance.hpp"

namespace samsp::test {

/// Empty if no schedule exists.
std::optional<Time> brute_force_optimum(const Instance& instance);

}  // namespace samsp::test
