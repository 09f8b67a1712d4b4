#include <doctest/doctest.h>

#include "formats/load.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "heuristic/beam/beam.hpp"
#include "heuristic/serial_generation.hpp"
#include "model/checker.hpp"
#include "presolve/windows.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// Calls `test` with each random instance that the heuristics claim to handle.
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
  const Check check = check_schedule(*project.instance, schedule_of(project, starts));
  CHECK(check.valid());
  CHECK(check.makespan == makespan_of(project, analysis.arcs, starts).count());
}

}  // namespace

TEST_CASE("priority-rule schedules are valid") {
  int found = 0;
  for_plain_instances([&](const Project& project, const Analysis& analysis) {
    const Analysis backward = mirrored(project, analysis);
    SerialGeneration sampler(project, analysis, backward);
    for (int tries = 0; tries < 4; ++tries) {
      const std::optional<Found> schedule = sampler.next({});
      if (schedule) expect_valid(project, analysis, schedule->starts);
      found += schedule ? 1 : 0;
    }
  });
  CHECK(found > 500);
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
