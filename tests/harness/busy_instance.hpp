// Seeded machines in which one carrier makes every move, so that its uses can be merged.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace samsp::test {

/// It has at most this many activities. Now and then one move is unlike the others.
Instance busy_instance(std::uint64_t seed, int most_activities);

}  // namespace samsp::test
