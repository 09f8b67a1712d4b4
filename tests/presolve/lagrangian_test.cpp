#include "bounds/lagrangian.hpp"

#include <doctest/doctest.h>

#include "harness/real_machine.hpp"
#include "harness/small_instances.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("Lagrangian bounds never pass the optimum of brute force, however coarse their cells") {
  int raised = 0;
  for (const double cells : {3, 7, 1000}) {
    for_small_instances(300, [&](const Instance& instance, Time optimum) {
      Begun run(instance, "auto", {{"lagrangian-cells", cells}});
      LagrangianRelaxation relaxation(run.encoder.project(), run.analysis());
      Ticks lower = 0;
      for (int round = 0; round < 200 && lower <= run.bounds.highest_open(); ++round)
        lower = relaxation.round(lower, run.bounds.highest_open(), {});
      CHECK(run.encoder.project().scale.time(lower) <= optimum);
      raised += lower > run.bounds.lower() ? 1 : 0;
    });
  }
  CHECK(raised >= 10);
}

TEST_CASE("Lagrangian bounds hold on real machines, for the makespan and for sums") {
  using enum Criterion;
  std::map<Criterion, int> raised;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    INFO("seed ", seed);
    Instance instance = random_real_machine(seed);
    instance.goal = {{std::array{makespan, turnaround, tardiness, late}[seed % 4]}};
    Random random(seed);
    for (Tests& tests : instance.workload) {
      tests.weight = random.chance(10) ? limits::amount : random.between(0, 3);
      tests.due = random.between(0, 6);
    }
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    Begun run(instance, "auto", {{"lagrangian-cells", seed % 5 == 0 ? 4 : 1000}});
    const Project& project = run.encoder.project();
    if (!LagrangianRelaxation::suits(project, run.analysis())) continue;
    LagrangianRelaxation relaxation(project, run.analysis());
    if (is_by_test(project.criterion()))
      relaxation.expect(Ticks(random.between(1, 20)), Ticks(random.between(1, 50)), {});
    Ticks lower = 0;
    for (int round = 0; round < 200 && lower <= run.bounds.highest_open(); ++round)
      lower = relaxation.round(lower, run.bounds.highest_open(), {});
    CHECK(project.value_scale().time(lower) <= *optimum);
    raised[project.criterion()] += lower > run.bounds.lower() ? 1 : 0;
  }
  for (const Criterion criterion : {makespan, turnaround, tardiness}) CHECK(raised[criterion] >= 1);
}
