#include <doctest/doctest.h>

#include "check/checker.hpp"
#include "formats/reading.hpp"
#include "harness/brute_force.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "model/scoring.hpp"
#include "support/random.hpp"
#include "tools/sweep/standing.hpp"

namespace samsp::test {
namespace {

/// What a run that was cut short might have: a loose bound, and a late schedule or none.
Result cut_short(const Instance& instance, Random& random) {
  Result result = solve(instance, options_for("auto", "auto"));
  if (random.chance(25)) return result;
  Result loose = blank_result(instance);
  loose.set_bound(result.schedule ? random.between(0, result.lower_bound) : 0);
  if (result.schedule && random.chance(70)) {
    const Time delay = 60 * random.between(0, 2);
    for (auto& copies : result.schedule->starts) {
      for (std::vector<Time>& starts : copies)
        std::ranges::for_each(starts, [&](Time& each) { each += delay; });
    }
    const Check check = check_schedule(instance, *result.schedule);
    if (check.valid()) take_schedule(loose, instance, *result.schedule, check.makespan);
  }
  loose.conclude(false);
  return loose;
}

Sweep random_sweep(std::uint64_t seed) {
  Random random(seed);
  Sweep sweep;
  for (int design = 0; design < 5; ++design) {
    Instance instance = random_real_machine(seed);
    for (Resource& each : instance.resources)
      each.capacity += each.has_changeovers() ? 0 : random.below(2);
    for (Storage& each : instance.storages) each.capacity += random.below(2);
    if (!instance.storages.empty() && random.chance(25)) ++instance.storages[0].initial;
    if (random.chance(15)) ++instance.workload[0].release;
    const Result result = cut_short(instance, random);
    sweep.runs.push_back({.instance = std::move(instance), .result = result});
  }
  return sweep;
}

TEST_CASE("a shared bound reaches no part of the workload, and no other objective") {
  const Sandbox box;
  const std::string analyser = source_path("instances/analyser.xml");
  const std::string waves =
      box.write("waves.xml", "<instance><include href=\"" + analyser + R"("/><workload>
    <tests type="t1" count="5" deadline="125"/><tests type="t3" count="5" deadline="125"/>
    <tests type="t1" count="5" release="5000"/></workload></instance>)");
  const Run late = run_samsp({"sweep", waves, "--vary=observation=3,2", "--jobs=1", "--csv", "-q"});
  CHECK(contains(late.out, "\n2,5059,5059,optimal,"));
  CHECK(run_samsp({"sweep", analyser, "--set=t1=2", "--set=t3=1", "--vary=observation=3,2,1",
                   "--jobs=1", "--objective=turnaround", "--cost=observation=1", "--target=55"})
            .status == 0);
}

TEST_CASE("shared results hold by brute force, and more room never shows as worse") {
  constexpr Time none = 1'000'000;
  int pairs = 0;
  int learnt = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    INFO("seed ", seed);
    Sweep sweep = random_sweep(seed);
    const Sweep before = sweep;
    share_results(sweep);
    const Rooms rooms(sweep.runs);
    std::vector<Time> optima;
    for (const SweepRun& run : sweep.runs)
      optima.push_back(brute_force_optimum(run.instance).value_or(none));
    for (int a = 0; a < count_of(optima); ++a) {
      const Result& own = *sweep.runs[a].result;
      CHECK((own.status == Status::infeasible ? optima[a] == none : own.lower_bound <= optima[a]));
      CHECK((!own.schedule || check_schedule(sweep.runs[a].instance, *own.schedule).valid()));
      learnt += own.lower_bound != before.runs[a].result->lower_bound ||
                        own.makespan != before.runs[a].result->makespan
                    ? 1
                    : 0;
      for (int b = 0; b < count_of(optima); ++b) {
        const Result& other = *sweep.runs[b].result;
        const Standing standing = standing_of(sweep, rooms, a, b);
        CHECK((standing != Standing::certainly_better || optima[a] < optima[b]));
        CHECK((standing != Standing::certainly_no_better || optima[a] >= optima[b]));
        if (a == b || !rooms.has_room_of(a, b)) continue;
        ++pairs;
        CHECK(own.makespan.value_or(none) <= other.makespan.value_or(none));
        CHECK((other.status == Status::infeasible || own.lower_bound <= other.lower_bound));
      }
    }
  }
  CHECK(pairs > 30);
  CHECK(learnt > 8);
}

TEST_CASE("a parameter gives more room only if it moves nothing but capacities") {
  const Sandbox sandbox;
  const std::string file = sandbox.write("a.xml", R"(<instance>
    <parameter id="size" value="1"/><parameter id="both" value="1"/>
    <machine><resource id="arm" capacity="$size"/><storage id="rack" capacity="$both" initial="$both"/></machine>
    <test-type id="t"><activity id="x" duration="2"><use resource="arm"/></activity></test-type>
    <workload><tests type="t" count="4"/></workload></instance>)");
  const Rooms rooms({plan_run(file, {}, {}), plan_run(file, {}, {{"size", 2}}),
                     plan_run(file, {}, {{"both", 2}})});
  CHECK(rooms.has_room_of(1, 0));
  CHECK(!rooms.has_room_of(0, 1));
  CHECK(!rooms.has_room_of(2, 0));
}

TEST_CASE("under a budget, a design that is certainly beaten gets no second round") {
  const Sandbox sandbox;
  const std::string file =
      sandbox.write("a.xml", run_samsp({"generate", "--scale=machine", "--design=stainer"}).out);
  const Run run = run_samsp(
      {"sweep", file, "--vary", "gripper=1", "--vary", "t1=1,40", "--budget", "1.5", "--json"});
  CHECK(run.status == 0);
  CHECK(contains(run.err, "still undecided"));
  Sweep sweep{.runs = {plan_run(file, {}, {}), plan_run(file, {}, {}), plan_run(file, {}, {})}};
  const std::pair<Time, Time> ranges[] = {{10, 20}, {15, 30}, {21, 25}};
  for (int index = 0; index < 3; ++index)
    sweep.runs[index].result = Result{Status::feasible, ranges[index].second, ranges[index].first};
  CHECK(undecided_runs(sweep) == std::vector{true, true, false});
  sweep.runs[2].cost = Money(1);
  sweep.runs[0].cost = sweep.runs[1].cost = Money(2);
  CHECK(undecided_runs(sweep) == std::vector{true, true, true});
}

TEST_CASE(
    "the timing table has each use by its phase, with the changeover and the slack after it") {
  const Sandbox sandbox;
  const std::string file = sandbox.write("a.xml", R"(<instance>
    <machine><resource id="arm" changeover="1"/></machine>
    <test-type id="t"><activity id="in" duration="2"><use resource="arm" from="a" to="b"/></activity>
    <activity id="out" duration="3"><use resource="arm" from="b" to="c"/></activity></test-type>
    <workload><tests type="t"/></workload></instance>)");
  const std::string result =
      sandbox.write("r.json", R"({"version": 1, "status": "feasible", "period": 10, "schedule": [
    {"type": "t", "copy": 1, "activity": "in", "start": 6}, {"type": "t", "copy": 1, "activity": "out", "start": 21}]})");
  CHECK(run_samsp({"report", file, result, "--timing", "--as", "csv"}).out ==
        "resource,phase,duration,type,copy,activity,mode,period,from,to,next,changeover,slack\n"
        "arm,1,3,t,1,out,,2,b,c,a,1,1\n"
        "arm,6,2,t,1,in,,0,a,b,b,0,3\n");
  CHECK(contains(run_samsp({"report", file, result, "--as", "html"}).out, "Timing table"));
}

}  // namespace
}  // namespace samsp::test
