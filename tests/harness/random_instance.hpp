// Seeded instances, small enough for brute force, with every feature of the model.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace samsp::test {

struct Features {
  bool packs = true;
};

Instance random_instance(std::uint64_t seed, const Features& features = {});

}  // namespace samsp::test
