// A program against the header of release 7478ca8. It binds every member of each struct by
// position, so it must never be edited to make it compile.
#include <doctest/doctest.h>

#include "harness/sandbox.hpp"
#include "samsp/samsp.hpp"

TEST_CASE("a program that plans and cycles against the released header compiles and runs") {
  namespace api = samsp::api;
  const api::Instance instance =
      api::Instance::load(samsp::test::source_path("tests/compatibility/7478ca8/instance.xml"));
  const auto [solvers, encoding, search, time_limit, memory_limit, jobs, stop] = api::Options{};
  const auto [status, makespan, lower_bound, seconds, schedule, reason] =
      instance.solve({solvers, encoding, search, time_limit, memory_limit, jobs, stop});
  CHECK((status == api::Status::optimal && makespan == 46 && lower_bound == 46));
  const auto [type, copy, activity, start, end, mode] = schedule.at(0);
  const auto [rule, message, file, line] =
      instance.check({{type, copy, activity, start, end, mode}}).at(0);
  CHECK(rule == "entry");

  const auto [objective, from, now] = api::Task{"makespan,turnaround", schedule, 5};
  const api::Plan plan = instance.plan({objective, from, now});
  CHECK((plan.status == api::Status::optimal && plan.value == 46 && plan.bound == 46));
  CHECK(plan.notes.empty());
  const auto [of_type, tests, per_hour, first_result, mean, p90, longest] = plan.figures.at(0);
  CHECK((of_type.empty() && tests == 3 && longest == 46));

  const api::Cycle cycle = instance.cycle();
  CHECK((cycle.period == 44 && cycle.lower_bound == 44 && cycle.figures.at(0).tests == 3));
  CHECK((!cycle.bottleneck.empty() && cycle.bottleneck_period > 0));
  CHECK(instance.check_cycle(cycle.schedule, 44).empty());
}
