#include <doctest/doctest.h>

#include "bounds/period.hpp"
#include "check/checker.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_day.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_instances.hpp"
#include "presolve/reduction.hpp"
#include "schedule/first_schedule.hpp"
#include "schedule/sliding/sliding_search.hpp"
#include "temporal/visits.hpp"
#include "tools/generate/machine.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// The value of a schedule, which the checker must accept as it is.
Ticks checked_value(const Project& project, const Solution& solution) {
  const Check check = check_schedule(*project.instance, schedule_of(project, solution));
  CHECK((check.valid() ? "" : check.violations[0].message) == "");
  return costs_of(project, solution)[project.criterion()];
}

Instance whole_machine(std::uint64_t seed, int tests, Criterion criterion) {
  Instance instance =
      generate_instance({.seed = seed,
                         .tests = tests,
                         .design = &machine_designs()[seed % machine_designs().size()],
                         .is_day = is_by_test(criterion)})
          .instance;
  instance.goal = {{criterion}};
  return instance;
}

}  // namespace

TEST_CASE("sliding insertion keeps every rule, and mostly finds the optimum of a small machine") {
  int searched = 0;
  int poor_starts = 0;
  int poor_ends = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_real_machine(seed);
    const Reduction reduction = reduce(expand(instance), {}, {});
    const Project& project = reduction.project;
    const Analysis& analysis = reduction.analysis.value();
    if (analysis.contradiction || !SlidingSearch::suits(project, analysis)) continue;
    const std::optional<Solution> first = first_schedule(project, analysis, {});
    if (!first || !check_schedule(instance, schedule_of(project, *first)).valid()) continue;
    SlidingSearch search(project, analysis, *first, seed);
    if (!search.is_alive()) continue;
    const Ticks optimum = project.scale.ticks(brute_force_optimum(instance).value());
    Ticks best = checked_value(project, *first);
    poor_starts += best > optimum ? 1 : 0;
    for (int round = 0; round < 10; ++round) {
      if (const auto found = search.run(200, 0.3, {}))
        best = std::min(best, checked_value(project, *found));
    }
    poor_ends += best > optimum ? 1 : 0;
    ++searched;
  }
  CHECK(searched > 40);
  CHECK(poor_starts > 4);
  CHECK(2 * poor_ends < poor_starts);
}

TEST_CASE("on whole machines it beats the priority rule, from that schedule and from none") {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    INFO("seed ", seed);
    using enum Criterion;
    const Instance instance =
        whole_machine(seed, 16, std::array{makespan, turnaround, tardiness}[seed % 3]);
    const Reduction reduction = reduce(expand(instance), {}, {});
    const Project& project = reduction.project;
    const Solution first = first_schedule(project, *reduction.analysis, {}).value();
    SlidingSearch search(project, *reduction.analysis, first, seed);
    REQUIRE(search.is_alive());
    if (seed % 2 == 0) REQUIRE(search.clear());
    while (search.is_alive() && search.share_there() < 1) search.admit();
    REQUIRE(search.is_alive());
    const Ticks rule = checked_value(project, first);
    CHECK(checked_value(project, search.run(30'000, 0.01, {}).value()) < std::max<Ticks>(rule, 1));
  }
}

TEST_CASE("after each move, its state is what a recomputation gives") {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    INFO("seed ", seed);
    const Criterion criterion = seed % 2 == 0 ? Criterion::makespan : Criterion::turnaround;
    // With so many tests, a stretch is a small part of the schedule.
    const Instance instance = whole_machine(seed, 30, criterion);
    const Reduction reduction = reduce(expand(instance), {}, {});
    const Project& project = reduction.project;
    SlidingSearch search(project, *reduction.analysis,
                         first_schedule(project, *reduction.analysis, {}).value(), seed);
    for (int move = 0; move < 60; ++move) {
      search.run(1, 0.3, {});
      REQUIRE(search.is_consistent());
      REQUIRE(checked_value(project, search.current()) == search.costs()[criterion]);
    }
  }
}

TEST_CASE("sliding left keeps a valid schedule valid, and moves nothing later") {
  int moved = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    INFO("seed ", seed);
    const Instance instance = seed % 2 == 0 ? random_day(seed) : random_instance(seed);
    Begun run(instance, "horizon-free");
    if (run.encoder.findings().contradiction) continue;
    const auto loose = run.oracle.ask({run.bounds.highest_open()}, 60).solution;
    const Project& project = run.encoder.project();
    if (!loose || !serves_tubes(project, *loose)) continue;
    const Solution slid = slid_left(project, run.analysis(), {*loose}).value();
    checked_value(project, slid);
    CHECK(std::ranges::equal(slid.starts, loose->starts, std::less_equal()));
    moved += slid.starts != loose->starts ? 1 : 0;
  }
  CHECK(moved > 20);
}

TEST_CASE("it forms packs") {
  const Instance instance = load_instance(source_path("instances/analyser.xml"),
                                          {{{"t4", 8}, {"shuttle.pack", 2}, {"observation", 4}}});
  const Instance single =
      load_instance(source_path("instances/analyser.xml"), {{{"t4", 8}, {"observation", 4}}});
  const Reduction reduction = reduce(expand(instance), {}, {});
  const Reduction unpacked = reduce(expand(single), {}, {});
  const Solution start = first_schedule(unpacked.project, *unpacked.analysis, {}).value();
  SlidingSearch search(reduction.project, *reduction.analysis, start, 1);
  CHECK(checked_value(reduction.project, search.run(100'000, 0.03, {}).value()) <
        unpacked.analysis->lower_bound);
}

TEST_CASE("no use lands inside a pack that the end of the stretch has parted") {
  const Sandbox box;
  const Instance instance = load_instance(box.write("a.xml", R"(<instance><machine>
    <resource id="r" capacity="3"/><resource id="oven" capacity="2" pack="3"/></machine>
    <test-type id="idle"><activity id="wait" duration="5"/></test-type><test-type id="t">
    <activity id="a" duration="1"><use resource="r" amount="2"/><use resource="oven"/></activity>
    <activity id="b" duration="1"><use resource="oven" amount="2" route="v"/></activity></test-type>
    <workload><tests type="idle" count="6"/><tests type="t" count="6" deadline="44"/></workload>
    </instance>)"),
                                          {});
  const Reduction reduction = reduce(expand(instance), {}, {});
  const Project& project = reduction.project;
  const Solution first = first_schedule(project, *reduction.analysis, {}).value();
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    SlidingSearch search(project, *reduction.analysis, first, seed);
    REQUIRE(search.is_alive());
    CHECK(checked_value(project, search.run(50'000, 0.1, {}).value()) <
          checked_value(project, first));
  }
}

TEST_CASE("cycles are valid, at a period that it aims for and at those that it shrinks to") {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    INFO("seed ", seed);
    Instance batch = whole_machine(seed, 4, Criterion::makespan);
    for (Resource& resource : batch.resources) resource.breaks.clear();
    Instance mix = batch;
    mix.goal = {{Criterion::period}};
    const Reduction once = reduce(expand(batch), {}, {});
    const Reduction reduction = reduce(expand(mix), {}, {});
    const Project& project = reduction.project;
    const Solution run = first_schedule(once.project, *once.analysis, {}).value();
    Solution start = solution_of(project, schedule_of(once.project, run));
    const Ticks turn = common_turn(project);
    start.period = turn * ((std::ranges::max(start.starts) + 200) / turn);
    SlidingSearch search(project, *reduction.analysis, start, seed);
    REQUIRE(search.is_alive());
    const Ticks aim = turn * ((start.period + reduction.analysis->value_bound) / 2 / turn);
    search.aim_at(aim);
    REQUIRE(search.fill(500'000, {}));
    const Ticks period = checked_value(project, search.run(5'000, 0.01, {}).value());
    CHECK(period <= aim);
    CHECK(period >= reduction.analysis->value_bound);
  }
}
