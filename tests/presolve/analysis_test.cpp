#include "presolve/analysis.hpp"

#include <doctest/doctest.h>

#include "bounds/energy.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "presolve/symmetry.hpp"
#include "presolve/time_scale.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

Instance instance_from(const std::string& body) {
  const Sandbox box;
  return load_instance(box.write("instance.xml", "<instance>" + body + "</instance>"));
}

/// One test of independent activities on two resources, some of them in sequence.
Instance crowded_project(std::uint64_t seed) {
  Random random(seed);
  Instance instance;
  instance.resources = {{"a", random.between(3, 6)}, {"b", random.between(3, 6)}};
  instance.workload = {{0, 1}};
  TestType& type = instance.types.emplace_back(TestType{"project"});
  for (int i = 0; i < 6; ++i) {
    type.activities.push_back({std::to_string(i),
                               random.between(1, 3),
                               {{0, random.between(0, 3)}, {1, random.between(1, 3)}}});
    if (i > 0 && random.chance(20))
      type.lags.push_back({random.below(i), i, 0, std::nullopt, true});
  }
  return instance;
}

}  // namespace

TEST_CASE("the one-machine bound is that of the best subset") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Amount speed = random.between(1, 3);
    std::vector<Load> loads(random.between(1, 6));
    for (Load& load : loads) load = {random.below(10), random.between(1, 9), random.below(14) - 4};
    Ticks best = 0;
    for (unsigned subset = 1; subset < 1U << loads.size(); ++subset) {
      Load all{99, 0, 99};
      for (std::size_t i = 0; i < loads.size(); ++i) {
        if ((subset >> i & 1U) == 0) continue;
        all = {std::min(all.head, loads[i].head), all.work + loads[i].work,
               std::min(all.tail, loads[i].tail)};
      }
      best = std::max(best, all.head + static_cast<int>(divide_up(all.work, speed)) + all.tail);
    }
    CHECK(one_machine_bound(loads, speed) == best);
  }
}

TEST_CASE("preprocessing never passes the optimum, nor refutes a feasible instance") {
  for (std::uint64_t seed = 2000; seed < 2600; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    Project project = expand(instance);
    divide_times(project);
    merge_similar_groups(project, {});
    order_twin_steps(project, {});
    const Analysis analysis = analyse(project, {}, {});
    INFO("seed ", seed);
    CHECK_FALSE(analysis.contradiction.has_value());
    CHECK(project.scale.time(analysis.lower_bound) <= *optimum);
    CHECK(project.scale.time(trivial_upper_bound(project)) >= *optimum);
  }
}

TEST_CASE("implied resources are found, and never pass the optimum") {
  int found = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    const Instance instance = crowded_project(seed);
    const Analysis analysis = analyse(expand(instance), {}, {});
    found += analysis.cumulatives.back().kind == Cumulative::Kind::implied ? 1 : 0;
    INFO("seed ", seed);
    CHECK(analysis.lower_bound.count() <= brute_force_optimum(instance).value_or(-1));
  }
  CHECK(found >= 10);
}

TEST_CASE("a cycle of positive length is reported with its arcs") {
  const Instance instance = load_instance(source_path("tests/cases/contradictory-lags.xml"));
  const std::string why = analyse(expand(instance), {}, {}).contradiction.value_or("");
  for (const char* part : {"length 1", "x -> y (+3)", "y -> z (+3)", "z -> x (-5)"})
    CHECK(contains(why, part));
}

TEST_CASE("types that differ only in names and order are merged, and twins are ordered") {
  const std::string machine = R"(<machine><resource id="arm"/></machine>
    <test-type id="a"><activity id="x" duration="2"><use resource="arm"/></activity>
      <activity id="y" duration="4"/><activity id="z" duration="4"/>
      <precedence from="x" to="y" max="6"/><precedence from="x" to="z" max="6"/></test-type>
    <test-type id="b"><activity id="q" duration="4"/><activity id="r" duration="4"/>
      <activity id="p" duration="2"><use resource="arm"/></activity>
      <lag from="p" to="r" min="2" max="8"/><precedence from="p" to="q" max="$wait"/></test-type>
    <workload><tests type="a" count="2"/><tests type="b"/></workload>)";
  const Instance same = instance_from(machine + R"(<parameter id="wait" value="6"/>)");
  Project project = expand(same);
  divide_times(project);
  merge_similar_groups(project, {});
  order_twin_steps(project, {});
  CHECK(project.scale.tick == 2);
  REQUIRE(project.groups.size() == 1);
  CHECK(project.groups[0].tests[2].activities[0] == 2);
  CHECK(project.groups[0].twins == std::vector<std::vector<int>>{{1, 2}});

  const Instance different = instance_from(machine + R"(<parameter id="wait" value="5"/>)");
  project = expand(different);
  merge_similar_groups(project, {});
  order_twin_steps(project, {});
  REQUIRE(project.groups.size() == 2);
  CHECK(project.groups[1].twins.empty());
}
