#include "tools/generate/extras.hpp"

#include <algorithm>
#include <utility>

#include "support/random.hpp"

namespace samsp {
namespace {

constexpr int mover = 0;

/// A cuvette is picked up where it was set down, so the travel lengthens no wait within a test.
void add_travel(Instance& instance, Time longest, Random random) {
  std::vector<std::string> places{"(supply)", "(waste)"};
  for (const Storage& storage : instance.storages) places.push_back(storage.id);
  for (auto from = places.begin() + 1; from != places.end(); ++from) {
    for (const std::string& to : places) {
      if (to != *from && to != places[1])
        instance.resources[mover].changeovers.push_back({*from, to, random.between(1, longest)});
    }
  }
  for (TestType& type : instance.types) {
    for (Activity& activity : type.activities) {
      Use& use = activity.uses[0];
      if (use.resource != mover) continue;
      use.from =
          activity.vacates.empty() ? places[0] : instance.storages[activity.vacates[0].storage].id;
      use.to = activity.occupies.empty() ? places[1]
                                         : instance.storages[activity.occupies[0].storage].id;
    }
  }
}

void add_breaks(Instance& instance, int count, Random random) {
  Time work = 1;
  Time longest = 1;
  for (const Tests& tests : instance.workload) {
    for (const Activity& activity : instance.types[tests.type].activities) {
      work += activity.duration * tests.count;
      longest = std::max(longest, activity.duration);
    }
  }
  for (int i = 0; i < count; ++i) {
    Resource& arm = instance.resources[1 + random.below(count_of(instance.resources) - 1)];
    const Time start = random.between(0, work / 2);
    arm.breaks.push_back({start, start + random.between(longest, 4 * longest)});
  }
}

void add_alternatives(Instance& instance, int percent, Random random) {
  const int spare = count_of(instance.resources);
  instance.resources.push_back({"spare-arm"});
  for (TestType& type : instance.types) {
    for (Activity& activity : type.activities) {
      if (activity.uses[0].resource == mover || !random.chance(percent)) continue;
      activity.modes = {
          {"usual", activity.duration, std::exchange(activity.uses, {})},
          {"spare", activity.duration + random.between(1, activity.duration), {{spare}}}};
    }
  }
}

}  // namespace

void add_extras(Instance& instance, const GenerateOptions& options) {
  // Each has its own numbers, so that it does not change with the others.
  const auto random = [&](std::uint64_t stream) { return Random(scramble(options.seed) + stream); };
  if (options.travel > 0) add_travel(instance, options.travel, random(1));
  add_breaks(instance, options.breaks, random(2));
  if (options.alternatives > 0) add_alternatives(instance, options.alternatives, random(3));
  for (TestType& type : instance.types) {
    if (options.clock > 0) type.clocks.push_back({0, options.clock, 0, options.clock / 3});
  }
}

}  // namespace samsp
