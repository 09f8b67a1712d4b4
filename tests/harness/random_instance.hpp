// Seeded instances, small enough for brute force, with every feature of the model.
#pragma once

#include <cstdint>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp::test {

struct RandomFeatures {
  bool packs = true;
};

Instance random_instance(std::uint64_t seed, const RandomFeatures& features = {});

/// Of the workload's shape, with starts from 0 to `latest`. It is seldom valid.
Schedule random_schedule(const Instance& instance, std::uint64_t seed, Time latest);

}  // namespace samsp::test
