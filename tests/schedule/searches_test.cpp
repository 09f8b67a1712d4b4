#include <doctest/doctest.h>

#include "check/checker.hpp"
#include "formats/load.hpp"
#include "harness/random_instance.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "presolve/reduction.hpp"
#include "schedule/beam/beam.hpp"
#include "schedule/first_schedule.hpp"
#include "schedule/list_search.hpp"
#include "schedule/order_search.hpp"
#include "temporal/windows.hpp"
#include "tools/generate/generate.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// Calls `test` with each random instance that has no lag from its end.
template <class Test>
void for_plain_instances(Test test) {
  for (std::uint64_t seed = 3000; seed < 3400; ++seed) {
    const Instance instance = random_instance(seed);
    const Project project = expand(instance);
    const Analysis analysis = analyse(project, {}, {});
    const bool end_is_tied = std::ranges::any_of(project.groups, [](const Group& group) {
      return std::ranges::any_of(group.arcs,
                                 [&](const Arc& arc) { return arc.from == group.end(); });
    });
    INFO("seed ", seed);
    if (!analysis.contradiction && !end_is_tied) test(project, analysis);
  }
}

void expect_valid(const Project& project, const Analysis& analysis, const Starts& starts) {
  const Check check = check_schedule(*project.instance, schedule_of(project, {starts}));
  CHECK(check.valid());
  CHECK(check.makespan == makespan_of(project, analysis.arcs, starts).count());
}

OrderSearch order_search_of(const Project& project, const Analysis& analysis, std::uint64_t seed) {
  return {project, analysis, PartialSolution::none_of(project), seed, {}};
}

}  // namespace

TEST_CASE("first schedules are valid") {
  int found = 0;
  for_plain_instances([&](const Project& project, const Analysis& analysis) {
    const std::optional<Solution> first = first_schedule(project, analysis, {});
    if (first) expect_valid(project, analysis, first->starts);
    found += first ? 1 : 0;
  });
  CHECK(found > 150);
}

TEST_CASE("beam schedules are valid") {
  int found = 0;
  for_plain_instances([&](const Project& project, const Analysis& analysis) {
    if (!beam::Phases::suits(project, analysis)) return;
    const auto starts =
        beam::Beam(project, analysis).run({20, trivial_upper_bound(project), 4}, {});
    if (starts) expect_valid(project, analysis, *starts);
    found += starts ? 1 : 0;
  });
  CHECK(found > 50);
}

TEST_CASE("order-search schedules are valid, deadlines and releases included") {
  int found = 0;
  for_plain_instances([&](const Project& project, const Analysis& analysis) {
    OrderSearch search = order_search_of(project, analysis, 1);
    for (int round = 0; round < 30; ++round) {
      const std::optional<Solution> solution = search.run(20, {});
      if (solution) expect_valid(project, analysis, solution->starts);
      found += solution ? 1 : 0;
    }
  });
  CHECK(found > 100);
}

TEST_CASE("schedules of real machines are valid, by whole tests and by lists") {
  int by_tests = 0;
  int by_lists = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_real_machine(seed);
    const Reduction reduction = reduce(expand(instance), {}, {});
    const Project& project = reduction.project;
    const Analysis& analysis = reduction.analysis.value();
    const auto starts_within_limits = [](const Storage& each) {
      return each.initial >= each.minimum.value_or(0) && each.initial <= each.capacity;
    };
    if (analysis.contradiction || project.features.has(Feature::lags_from_end) ||
        !std::ranges::all_of(instance.storages, starts_within_limits))
      continue;
    const auto count_valid = [&](const std::optional<Solution>& found) {
      if (!found) return 0;
      const Check check = check_schedule(instance, schedule_of(project, *found));
      CHECK((check.valid() ? "" : check.violations[0].message) == "");
      return 1;
    };
    OrderSearch by_order = order_search_of(project, analysis, seed);
    for (int round = 0; round < 10; ++round) by_tests += count_valid(by_order.run(100, {}));
    if (!ListSearch::suits(project, analysis)) continue;
    ListSearch by_list(project, analysis, seed);
    for (int round = 0; round < 10; ++round) by_lists += count_valid(by_list.run(100, {}));
  }
  CHECK(by_tests > 400);
  CHECK(by_lists > 200);
}

TEST_CASE("the order search does as well in milliseconds as in seconds") {
  std::vector<double> makespans;
  for (const Time factor : {1, 1000}) {
    Instance instance = generate_instance({.tests = 30, .real_scale = true}).instance;
    for (TestType& type : instance.types) {
      for (Activity& activity : type.activities) activity.duration *= factor;
      for (Lag& lag : type.lags) {
        *lag.min *= factor;
        if (lag.max) *lag.max *= factor;
      }
    }
    const Project project = expand(instance);
    const Analysis analysis = analyse(project, {}, {});
    OrderSearch search = order_search_of(project, analysis, 1);
    const Starts starts = search.run(50'000, {}).value().starts;
    expect_valid(project, analysis, starts);
    makespans.push_back(makespan_of(project, analysis.arcs, starts).real() /
                        static_cast<double>(factor));
  }
  CHECK(makespans[1] == doctest::Approx(makespans[0]).epsilon(0.05));
}

TEST_CASE("the beam finds the optimum of sixty direct readings in either direction") {
  const Instance instance = load_instance(source_path("instances/analyser.xml"), {{{"t1", 60}}});
  const Project project = expand(instance);
  const Analysis forward = analyse(project, {}, {});
  const Analysis backward = mirrored(project, forward);
  const Starts ahead = beam::Beam(project, forward).run({200, 560, 4}, {}).value_or(Starts());
  const Starts back = beam::Beam(project, backward).run({200, 560, 4}, {}).value_or(Starts());
  REQUIRE((!ahead.empty() && !back.empty()));
  for (const Starts& starts : {ahead, mirrored(project, backward, back)}) {
    expect_valid(project, forward, starts);
    CHECK(makespan_of(project, forward.arcs, starts) == 550);
  }
}
