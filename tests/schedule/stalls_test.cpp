// Workloads whose first schedule must come from placing tests, without any query.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "check/checker.hpp"
#include "formats/earlier_schedule.hpp"
#include "harness/day.hpp"
#include "harness/small_instances.hpp"
#include "model/costs.hpp"
#include "presolve/analysis.hpp"
#include "schedule/first_schedule.hpp"
#include "schedule/order_search.hpp"
#include "search/worker.hpp"
#include "support/random.hpp"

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

/// Of 200 tests of the type `t` that the XML has.
Time first_value(const std::string& xml) {
  const Sandbox box;
  const std::string workload = R"(<workload><tests type="t" count="200"/></workload>)";
  return value_after(
      load_instance(box.write("a.xml", "<instance>" + xml + workload + "</instance>"), {}), 0);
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

TEST_CASE("a mode that is in its own way gives way to another") {
  CHECK(first_value(R"(<machine><resource id="r"><changeover from="a" to="b" time="8"/></resource>
    <storage id="s" capacity="1"/></machine><test-type id="t">
    <activity id="x" duration="2"><use resource="r" state="a"/><occupy storage="s"/></activity>
    <activity id="y"><vacate storage="s"/>
      <mode id="quick" duration="3"><use resource="r" state="b"/></mode>
      <mode id="slow" duration="5"><use resource="r" state="a"/></mode></activity>
    <precedence from="x" to="y" min="2" max="4"/></test-type>)") == 200 * 9);
}

TEST_CASE("two uses of a test take the order that has room for their changeover") {
  CHECK(first_value(R"(<machine><resource id="r"><changeover from="b" to="a" time="2"/></resource>
    <storage id="s" capacity="9"/></machine><test-type id="t">
    <activity id="x" duration="3"><use resource="r" state="a"/></activity>
    <activity id="y" duration="3"><use resource="r" state="b"/><occupy storage="s"/></activity>
    <activity id="z" duration="9"><vacate storage="s"/></activity>
    <lag from="y" to="x" max="3"/><precedence from="y" to="z"/></test-type>)") <= 200 * 8 + 7);
}

TEST_CASE("a test that can run alone is placed, however its lags interleave its uses") {
  const Sandbox box;
  int placed = 0;
  const auto [first, count] = soak_seeds(150);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Random dice(seed);
    std::string xml = fmt::format(
        R"(<instance><machine><resource id="r"><changeover from="0" to="1" time="{}"/>
        <changeover from="1" to="0" time="{}"/></resource><storage id="s" capacity="3"/></machine>
        <test-type id="t"><activity id="in" duration="1"><occupy storage="s"/></activity>
        <activity id="out" duration="1"><vacate storage="s"/></activity>
        <precedence from="in" to="out"/>)",
        dice.between(1, 3), 1 + seed % 3);
    for (int step = 0; step < 4; ++step) {
      const int state = dice.below(2);
      xml += fmt::format(R"(<activity id="x{}" duration="{}"><use resource="r" state="{}"/>
                         </activity>)",
                         step, dice.between(1, 3), state);
      const Time least = dice.between(-5, 5);
      const Time most = least + dice.between(0, 6);
      if (step > 0)
        xml += fmt::format(R"(<lag from="x{}" to="x{}" min="{}" max="{}"/>)", dice.below(step),
                           step, least, most);
    }
    xml += R"(</test-type><workload><tests type="t"/></workload></instance>)";
    INFO(xml);
    Instance instance = load_instance(box.write("a.xml", xml), {});
    if (!solve(instance, options_for("auto", "bisect")).schedule) continue;
    instance.workload[0].count = 30;
    CHECK(value_after(instance, 0) > 0);
    ++placed;
  }
  CHECK(placed > count / 8);
}

TEST_CASE("two clocks that seldom agree are met") {
  CHECK(first_value(
            R"(<test-type id="t"><activity id="a" duration="3"/><activity id="b" duration="3"/>
    <precedence from="a" to="b" min="5" max="5"/>
    <clock activity="a" period="1201"/><clock activity="b" period="1200"/></test-type>)") ==
        1192 * 1201 + 11);
}

TEST_CASE("of very many choices of modes, the quickest is tried") {
  std::string type = R"(<machine><resource id="r"/></machine><test-type id="t">)";
  for (int step = 0; step < 16; ++step) {
    type += fmt::format(R"(<activity id="a{}"><use resource="r"/><mode id="slow" duration="9"/>
                           <mode id="quick" duration="2"/></activity>)",
                        step);
    if (step > 0) type += fmt::format(R"(<precedence from="a{}" to="a{}"/>)", step - 1, step);
  }
  CHECK(first_value(type + R"(<lag from="a0" to="a15" max="30"/></test-type>)") == 200 * 32);
}

TEST_CASE("thousands of orders that wait for a stock are placed in one pass") {
  Instance instance = load_instance(day_case("refill.xml"), {{{"assay", 0}, {"refill", 300}}});
  instance.workload[1].release = 3000;
  for (Time release = 0; release < 3000; ++release)
    instance.workload.push_back({.type = 0, .count = 1, .release = release});
  CHECK(value_after(instance, 0) > 0);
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
