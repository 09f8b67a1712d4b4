#include "presolve/amounts.hpp"

#include <doctest/doctest.h>

#include "harness/small_instances.hpp"
#include "harness/uneven_instance.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("tight amounts let the same sets run together") {
  Random random(1);
  int restated = 0;
  for (int round = 0; round < 2000; ++round) {
    Project project = expand(Instance{});
    Cumulative before{.capacity = random.between(1, 24)};
    std::vector<int> owners;
    for (int group = 0, groups = 1 + random.below(4); group < groups; ++group) {
      project.groups.emplace_back().tests.resize(1 + random.below(3));
      before.intervals.push_back(
          {.group = group, .amount = random.between(1, before.capacity + 1)});
      owners.insert(owners.end(), project.groups.back().copies(), group);
    }
    Cumulative after = before;
    tighten_amounts(project, after);
    restated += after.restated ? 1 : 0;
    const auto fits = [&](const Cumulative& cumulative, unsigned set) {
      Amount load = 0;
      for (int i = 0; i < count_of(owners); ++i)
        load += (set >> i & 1U) * cumulative.intervals[owners[i]].amount;
      return load <= cumulative.capacity;
    };
    int differences = 0;
    for (unsigned set = 0; set < 1U << owners.size(); ++set)
      differences += fits(before, set) != fits(after, set) ? 1 : 0;
    CHECK(differences == 0);
  }
  CHECK(restated > 1000);
}

TEST_CASE("capacity that nothing can use counts in no bound") {
  Instance instance{.resources = {{"r", 3}}, .types = {{"a"}}, .workload = {{0, 10}}};
  for (const Time duration : {2, 3, 4})
    instance.types[0].activities.push_back({"x" + std::to_string(duration), duration, {{0, 2}}});
  CHECK(Encoder(instance, {}).findings().lower_bound == 90);
}

TEST_CASE("implied resources and units of packs, in either form, keep every optimum") {
  int implied = 0;
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    INFO("seed ", seed);
    const Instance instance = uneven_instance(seed);
    const Encoder encoder(instance, {});
    const std::vector<Cumulative>& cumulatives = encoder.reduction().analysis->cumulatives;
    implied += !cumulatives.empty() && cumulatives.back().kind == Cumulative::Kind::implied ? 1 : 0;
    SolveOptions options = options_for(seed % 2 == 0 ? "tuned" : "horizon-free", "bisect");
    if (seed % 3 == 0) options.encoding.tuning = {{"pack-sums", 0}};
    CHECK(trial(instance, options) == "");
  }
  CHECK(implied > 20);
}
