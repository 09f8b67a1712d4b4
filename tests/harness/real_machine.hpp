// Seeded instances with modes, changeovers, breaks and clocks, small enough for brute force.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace samsp::test {

/// A `random_instance`, with its packs, releases and twins, that has gained some of the four.
Instance random_real_machine(std::uint64_t seed);

}  // namespace samsp::test
