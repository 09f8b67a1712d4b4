// Workloads whose first schedule must come from placing tests, without any query.
#include <doctest/doctest.h>

#include "check/checker.hpp"
#include "formats/earlier_schedule.hpp"
#include "harness/day.hpp"
#include "harness/small_instances.hpp"
#include "model/costs.hpp"
#include "presolve/analysis.hpp"
#include "schedule/first_schedule.hpp"
#include "schedule/order_search.hpp"
#include "search/worker.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// The value of the best schedule, which must be valid, after so many placed activities.
Time value_after(const Instance& instance, std::int64_t effort) {
  const Project project = expand(instance);
  const Analysis limits = effort == 0 ? limits_of(project, {}).value() : analyse(project, {}, {});
  std::optional<Solution> found =
      effort == 0
          ? first_schedule(project, limits, {})
          : OrderSearch(project, limits, PartialSolution::none_of(project), 0, {}).run(effort, {});
  REQUIRE(found);
  CHECK(check_schedule(instance, schedule_of(project, *found)).valid());
  return project.value_scale().time(costs_of(project, *found)[project.criterion()]);
}

std::vector<ScheduleEntry> entries_of(const Instance& instance, const Schedule& schedule) {
  std::vector<ScheduleEntry> entries;
  for (int index = 0; const TestType& type : instance.types) {
    for (int copy = 0; copy < instance.copies(index); ++copy) {
      for (int a = 0; a < count_of(type.activities); ++a) {
        const Activity& activity = type.activities[a];
        ScheduleEntry& entry = entries.emplace_back(
            ScheduleEntry{type.id, copy + 1, activity.id, schedule.starts[index][copy][a]});
        if (!activity.modes.empty()) entry.mode = activity.modes[schedule.modes[index][copy][a]].id;
      }
    }
    ++index;
  }
  return entries;
}

}  // namespace

TEST_CASE("a pair that is released late has its optimum at once") {
  CHECK(value_after(load_instance(day_case("late-pair.xml"), {}), 0) == 20007);
}

TEST_CASE("assays wait for the refills that they need") {
  const Instance instance =
      load_instance(day_case("refill.xml"), {{{"assay", 400}, {"refill", 38}}});
  CHECK(value_after(instance, 0) > 0);
  Instance few = load_instance(day_case("refill.xml"), {});
  few.goal = {{Criterion::turnaround}};
  CHECK(value_after(few, 0) < 120'000);

  constexpr Time wanted = 107'795;
  std::atomic<bool> is_reached{false};
  std::atomic<int> queries{0};
  const auto look = [&](const BoundsRecord& now) {
    is_reached = now.upper.value_or(wanted + 1) <= wanted;
  };
  const Listener listener{
      .query =
          [&](const QueryRecord&, const BoundsRecord& now) {
            ++queries;
            look(now);
          },
      .bounds = [&](const std::string&, const BoundsRecord& now) { look(now); }};
  SolveOptions options;
  options.encoding.skipped = {"from-below", "corridor"};
  solve(few, options, Budget().until([&] { return is_reached || queries > 500; }), listener);
  CHECK(is_reached);
}

TEST_CASE("the bound and the placement both know of shifts") {
  const Instance instance = load_instance(day_case("shifts.xml"), {});
  const Encoder encoder(instance, {});
  CHECK(encoder.project().scale.time(encoder.findings().lower_bound) == 1625);
  CHECK(value_after(instance, 100'000) == 1625);
}

TEST_CASE("a clock of period 1 changes no placement, and no beam") {
  Instance instance =
      analyser_set_to({{"t1", 1}, {"t4", 200}, {"shuttle.pack", 2}, {"observation", 4}});
  const Time without = value_after(instance, 100'000);
  instance.types[0].clocks.push_back({.activity = 0, .period = 1});
  CHECK(value_after(instance, 100'000) == without);

  Begun run(instance, "auto", {{"neighbourhood-seconds", 600}});
  const WorkerContext context{run.oracle, run.analysis()};
  const std::unique_ptr<Worker> beam = beam_search(context);
  for (int round = 0; round < 2; ++round) beam->round();
  CHECK(run.bounds.result("").makespan.value() <= 1632 * 1.03);
}

TEST_CASE("deadlines that only packs can meet are met by placing") {
  Instance instance{.resources = {{.id = "oven", .capacity = 1, .pack = 5}}, .types = {{"bake"}}};
  instance.resources.push_back({"arm", 1});
  instance.types[0].activities = {{"load", 1, {{1, 1}}}, {"heat", 30, {{0, 1, "hot"}}}};
  instance.types[0].lags = {{0, 1, 0, std::nullopt, true}};
  instance.workload = {{.type = 0, .count = 20, .deadline = 130}};
  CHECK(value_after(instance, 20'000) <= 130);
}

TEST_CASE("a replan repairs the old plan around a new break") {
  Instance instance = load_instance(source_path("instances/immunoassay.xml"), {});
  const Project project = expand(instance);
  const Analysis limits = limits_of(project, {}).value();
  const Schedule plan = schedule_of(project, first_schedule(project, limits, {}).value());
  const Time planned = check_schedule(instance, plan).makespan;
  int broken = 0;
  for (Time start = 950; start < 1050; start += 7) {
    INFO("break at ", start);
    Instance changed = instance;
    std::vector<Break>& breaks = changed.resources[2].breaks;
    breaks.insert(breaks.begin(), {start, start + 1});
    if (check_schedule(changed, plan).valid()) continue;
    ++broken;
    adopt_plan(changed, entries_of(instance, plan), 0, 800, "plan.json");
    CHECK(value_after(changed, 0) <= planned * 1.05);
  }
  CHECK(broken >= 3);
}
