// Seeded instances with the rules of a laboratory's day among the others, for brute force.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace samsp::test {

/// Gives some resources arms, stations, an initial state or a rule for tubes, and the tests samples
/// and weights.
Instance with_day_rules(Instance instance, std::uint64_t seed);

/// A `random_real_machine` with those, and with any objective.
Instance random_day(std::uint64_t seed);

/// The instance as it is replanned from one of its schedules: with a past and actual ends, or a
/// kept order and other durations, or both; and perhaps with a new test.
Instance replanned(Instance instance, const Schedule& schedule, std::uint64_t seed);

}  // namespace samsp::test
