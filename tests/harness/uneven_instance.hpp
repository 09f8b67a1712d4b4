// Seeded instances whose amounts differ, and seldom fill their capacity.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "support/random.hpp"

namespace samsp::test {

/// Two types of `steps` activities and up to `copies` tests each, on two resources and a storage.
inline Instance uneven_instance(std::uint64_t seed, int steps = 2, int copies = 2) {
  Random random(scramble(seed));
  const auto capacity = [&] { return random.chance(30) ? 1000 : random.between(2, 9); };
  Instance instance;
  instance.resources = {{"r", capacity(), random.chance(30) ? 2 : 1}, {"q", capacity()}};
  instance.storages = {{"s", capacity()}};
  const auto amount = [&](Amount most) { return random.between(most / 5 + 1, most); };
  for (int t = 0; t < 2; ++t) {
    TestType type{"t" + std::to_string(t)};
    for (int a = 0; a < steps; ++a) {
      Activity activity{"a" + std::to_string(a), random.between(1, 3)};
      for (int r = 0; r < 2; ++r) {
        if (random.chance(70))
          activity.uses.push_back({r, amount(instance.resources[r].capacity), "v"});
      }
      type.activities.push_back(activity);
      if (a > 0 && random.chance(60)) type.lags.push_back({a - 1, a, 0, {}, true});
    }
    if (random.chance(40)) {
      type.activities.front().occupies =
          type.activities.back().vacates = {{0, amount(instance.storages[0].capacity)}};
      type.lags.push_back({0, steps - 1, 0});
    }
    instance.types.push_back(type);
    instance.workload.push_back({t, 1 + random.below(copies)});
  }
  return instance;
}

}  // namespace samsp::test
