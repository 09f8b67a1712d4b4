// Cycles by exhaustive search and plain counting. It shares no code or idea with the product.
#pragma once

#include <cstdint>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp::test {

/// A mix of at most five short activities, with every feature that a cycle may have.
Instance random_mix(std::uint64_t seed);

/// Counts every repetition at every time of one period. It knows no stations and no several arms.
bool repeats_validly(const Instance& instance, const Schedule& cycle);

/// Tries all modes, and all starts up to `latest`.
bool has_cycle(Instance instance, Time period, Time latest);

}  // namespace samsp::test
