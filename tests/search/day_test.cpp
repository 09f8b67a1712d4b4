// The rules of a laboratory's day, mixed with the others and held to brute force.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <set>

#include "check/checker.hpp"
#include "formats/result_file.hpp"
#include "formats/xml_writer.hpp"
#include "harness/brute_cycle.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_day.hpp"
#include "harness/trial.hpp"
#include "model/features.hpp"
#include "model/past.hpp"
#include "model/timeline.hpp"
#include "presolve/decomposition.hpp"
#include "support/random.hpp"
#include "tools/generate/machine.hpp"

namespace samsp::test {
namespace {

SolveOptions day_options(std::uint64_t seed, const Instance& instance) {
  SolveOptions options = random_options(seed, instance);
  if (options.encoding.name != "tuned" && options.encoding.name != "horizon-free") options = {};
  if (seed % 2 == 0) options.search = "auto";
  if (seed % 20 < 2) options.solver.solvers = {seed % 40 < 20 ? "z3" : "cvc5"};
  return options;
}

std::string plans_text(const Instance& instance) {
  std::string text = fmt::format("{}, now {}, keeps its order: {}\n", instance.goal.text(),
                                 instance.now.value_or(-1), instance.keeps_order);
  for (const Tests& tests : instance.workload) {
    for (const TestPlan& plan : tests.plans) {
      for (const std::optional<Planned>& each : plan)
        text += fmt::format("{}-{} mode {} actual {}; ", each->start, each->end, each->mode,
                            each->actual_duration.value_or(-1));
      text += '\n';
    }
  }
  return text;
}

TEST_CASE("soak: arms, stations and tubes agree with brute force") {
  const auto [first, count] = soak_seeds(150);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance = random_day(seed);
    INFO("seed ", seed, ", ", instance.goal.text());
    CHECK(trial(instance, day_options(seed, instance)) == "");
  }
}

TEST_CASE("soak: where tests can be left out, the rest of a schedule keeps its changeovers") {
  const auto [first, count] = soak_seeds(150);
  int compared = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Instance whole = seed % 2 == 0 ? random_day(seed) : random_real_machine(seed);
    whole.goal = {};
    if (!tests_can_be_left_out(whole, {})) continue;
    const std::optional<Schedule> schedule = solve(whole, {}).schedule;
    for (int type = 0; schedule && type < count_of(whole.types); ++type, ++compared) {
      INFO("seed ", seed, "\n", instance_xml(whole));
      const Subproblem part(whole, [&](const Tests& tests, int) { return tests.type != type; });
      Schedule rest = *schedule;
      rest.starts[type].clear();
      if (!rest.modes.empty()) rest.modes[type].clear();
      rest.arms.clear();
      const Check check = check_schedule(part.instance(), rest);
      CHECK(std::ranges::count(check.violations, "changeover", &Violation::rule) == 0);
    }
  }
  CHECK(compared > 0);
}

TEST_CASE("soak: actual ends and kept orders agree with brute force") {
  const auto [first, count] = soak_seeds(200);
  int lapses = 0;
  for_seeds(first, count, [&](std::uint64_t seed) {
    const Result before = solve(random_day(seed), {});
    if (!before.schedule) return;
    const Instance instance = replanned(random_day(seed), *before.schedule, seed);
    lapses += features_of(instance).has(Feature::lapses) ? 1 : 0;
    INFO("seed ", seed, ", ", plans_text(instance), instance_xml(instance));
    CHECK(disagreement(instance, day_options(seed, instance), brute_force_optimum(instance)) == "");
  });
  CHECK(lapses >= count / 200);
}

TEST_CASE("soak: cycles with arms and tubes agree with brute force") {
  const auto [first, count] = soak_seeds(60);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance = with_day_rules(random_mix(seed), seed);
    if (count_activities(instance) > 4) continue;
    INFO("seed ", seed, "\n", instance_xml(instance));
    const Result result = solve(instance, options_for("auto", seed % 2 == 0 ? "auto" : "bisect"),
                                Budget().within(120));
    REQUIRE(result.proven());
    CHECK(invalid_schedules(result) == 0);
    const Time period = result.first().value.value_or(12);
    for (Time shorter = 1; shorter < std::min<Time>(period, 12); ++shorter)
      CHECK_MESSAGE(!has_cycle(instance, shorter, 16), "period ", shorter);
    if (result.schedule && result.makespan <= 16) CHECK(has_cycle(instance, period, 16));
  }
}

/// Of all schedules with starts up to `latest` and the given modes, from this activity on.
int fewest_moves(const Instance& instance, Schedule& schedule, const std::vector<Placed>& placed,
                 std::size_t next, Time makespan) {
  if (next == placed.size()) {
    const Check check = check_schedule(instance, schedule);
    return check.valid() && check.makespan == makespan ? count_moved(instance, schedule)
                                                       : INT32_MAX;
  }
  int fewest = INT32_MAX;
  const Placed& one = placed[next];
  for (Time& start = schedule.starts[one.type][one.copy][one.index] = 0; start <= makespan; ++start)
    fewest = std::min(fewest, fewest_moves(instance, schedule, placed, next + 1, makespan));
  return fewest;
}

TEST_CASE("of equally good plans, a replan moves the fewest activities") {
  const std::uint64_t wanted = soak_seeds(150).second / 6;
  std::uint64_t tried = 0;
  for (std::uint64_t seed = 1; tried < wanted; ++seed) {
    Instance instance = random_day(seed);
    instance.goal = {};
    if (count_activities(instance) > 3 || features_of(instance).has(Feature::modes)) continue;
    const Result before = solve(instance, {});
    if (!before.schedule) continue;
    instance = replanned(instance, *before.schedule, seed);
    const Result after = solve(instance, {{.tuning = {{"steadying-seconds", 60}}}});
    if (!after.schedule || after.moved == 0 || count_activities(instance) > 4 ||
        after.makespan > 14)
      continue;
    ++tried;
    Schedule any{after.schedule->starts};
    INFO("seed ", seed);
    CHECK(after.moved ==
          fewest_moves(instance, any, placed_activities(instance, any), 0, *after.makespan));
  }
}

/// The starts before the time, each with its test's release and sample.
std::multiset<std::string> starts_before(const Instance& instance, const Result& result,
                                         Time time) {
  std::multiset<std::string> starts;
  for (const Placed& one : placed_activities(instance, result.schedule.value())) {
    if (one.start < time)
      starts.insert(fmt::format("{} {} {} {} {} {}", one.type, one.tests->release,
                                one.tests->sample, one.index, one.mode(), one.start));
  }
  return starts;
}

TEST_CASE("first-come never looks ahead: days that agree up to a time start alike before it") {
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    Random dice(seed);
    Instance day = generate_machine({.seed = seed,
                                     .tests = 30,
                                     .design = &machine_designs()[seed % machine_designs().size()],
                                     .is_day = true})
                       .instance;
    if (seed % 3 == 0) day.resources[0].capacity = 2;
    if (seed % 2 == 0 && day.resources.back().capacity == 1)
      day.resources.back().samples = Samples::together;
    const Time time = day.workload[day.workload.size() / 2].release;
    Instance other = day;
    std::erase_if(other.workload,
                  [&](const Tests& tests) { return tests.release > time && dice.coin(); });
    for (Tests& tests : other.workload) {
      if (tests.release > time)
        tests = {.type = tests.type,
                 .release = time + dice.between(1, 50),
                 .weight = dice.between(1, 20)};
    }
    INFO("seed ", seed);
    const SolveOptions rule{.search = "first-come"};
    const std::multiset<std::string> starts = starts_before(day, solve(day, rule), time);
    CHECK(!starts.empty());
    CHECK(starts == starts_before(other, solve(other, rule), time));
  }
}

TEST_CASE("soak: a search that does not know the future gives a valid schedule, or none") {
  const auto [first, count] = soak_seeds(100);
  int found = 0;
  for_seeds(first, count, [&](std::uint64_t seed) {
    const Instance instance = random_day(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    INFO("seed ", seed, "\n", instance_xml(instance));
    const Result result = solve(instance, {.search = seed % 2 == 0 ? "first-come" : "online"});
    CHECK(result.status != Status::infeasible);
    if (!result.schedule) return;
    ++found;
    CHECK(check_schedule(instance, *result.schedule).valid());
    CHECK(result.first().bound <= optimum);
    CHECK(optimum <= result.first().value);
  });
  CHECK(found > count / 4);
}

}  // namespace
}  // namespace samsp::test
