#include <doctest/doctest.h>
#include <fmt/format.h>
#include <numeric>

#include "check/checker.hpp"
#include "formats/earlier_schedule.hpp"
#include "formats/xml_writer.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "model/project.hpp"
#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "samsp/samsp.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

/// Some entries are split, so that copies of one type differ in what is at stake.
Instance with_stakes(std::uint64_t seed, bool any_goal) {
  Instance instance = seed % 3 == 0 ? random_real_machine(seed) : random_instance(seed);
  Random dice(scramble(seed + 3));
  while (count_activities(instance) > 6)
    --std::ranges::max_element(instance.workload, {}, &Tests::count)->count;
  // Where waiting is free, brute force tries every wait.
  if (trivial_upper_bound(expand(instance)) > 36) return with_stakes(scramble(seed), any_goal);
  Time unit = 0;
  for (const TestType& type : instance.types) {
    for (const Activity& activity : type.activities) unit = std::gcd(unit, activity.duration);
  }
  for (int entry = count_of(instance.workload) - 1; entry >= 0; --entry) {
    if (instance.workload[entry].count < 2 || dice.chance(50)) continue;
    --instance.workload[entry].count;
    instance.workload.emplace_back(Tests(instance.workload[entry])).count = 1;
  }
  for (Tests& tests : instance.workload) {
    if (dice.chance(80))
      tests.due = dice.between(0, 9) * std::max<Time>(unit, 1) + (dice.chance(15) ? 1 : 0);
    if (dice.chance(50)) tests.weight = dice.between(0, 4);
  }
  const auto some_criterion = [&] { return static_cast<Criterion>(dice.below(5)); };
  if (any_goal) instance.goal = {{some_criterion()}};
  if (const Criterion second = some_criterion();
      any_goal && second != instance.goal.first() && dice.chance(50))
    instance.goal.criteria.push_back(second);
  return instance;
}

void check_against_brute_force(const Instance& instance, std::uint64_t seed) {
  Instance any_feature = instance;
  if (!instance.goal.is_plain()) any_feature.goal = {{Criterion::late}};
  SolveOptions options = random_options(seed, any_feature);
  if (seed % 20 < 2) options.solver.solvers = {seed % 20 == 0 ? "z3" : "cvc5"};
  if (seed % 4 == 0) options.encoding.tuning = {{"diagram-nodes", 0}, {"question-seconds", 0}};
  INFO("seed ", seed, ": ", instance.goal.text(), " --encoding ", options.encoding.name,
       " --search ", options.search, "\n", instance_xml(instance));
  const Result result = solve(instance, options, Budget().within(120));
  CHECK(result.proven());
  CHECK(fmt::format("{}", fmt::join(values_of(result), ",")) ==
        fmt::format("{}", fmt::join(brute_force_values(instance), ",")));
  if (!result.schedule) return;
  CHECK(check_schedule(instance, *result.schedule).valid());
  Instance plain = instance;
  plain.goal = {};
  CHECK(result.lower_bound <= brute_force_optimum(plain));
}

TEST_CASE("soak: each objective, and two in order, agree with brute force") {
  const auto [first, count] = soak_seeds(400);
  for_seeds(first, count,
            [&](std::uint64_t seed) { check_against_brute_force(with_stakes(seed, true), seed); });
}

TEST_CASE("soak: replanning agrees with brute force") {
  const auto [first, count] = soak_seeds(300);
  for_seeds(first, count, [&](std::uint64_t seed) {
    Instance instance = with_stakes(seed, seed % 2 == 0);
    Random dice(seed);
    Instance earlier = instance;
    earlier.goal = {};
    if (dice.chance(70) && !earlier.workload.empty() && earlier.workload.back().count > 0)
      --earlier.workload.back().count;
    // A past from a valid schedule can mostly be completed, and one from a random schedule seldom.
    std::optional<Schedule> old = solve(earlier, options_for("auto", "auto")).schedule;
    if (!old || (dice.chance(15) && !features_of(earlier).has(Feature::modes)))
      old = random_schedule(earlier, seed, 9);
    std::vector<ScheduleEntry> entries;
    for (const Placed& one : placed_activities(earlier, *old)) {
      const Activity& way = *one.way;
      if (one.activity->modes.empty() || &way != one.activity)
        entries.push_back(
            {earlier.types[one.type].id, one.copy + 1, one.activity->id, one.start, one.mode()});
    }
    const Time last =
        entries.empty() ? 0 : std::ranges::max(entries, {}, &ScheduleEntry::start).start;
    adopt_plan(instance, entries, 0, dice.between(0, last + 2), "earlier");
    check_against_brute_force(instance, seed);
  });
}

/// Every time is so many times as long, and so is every optimum that is a time.
Instance stretched(Instance instance, Time factor) {
  const auto stretch = [&](auto&... times) { ((times *= factor), ...); };
  const auto stretch_any = [&](auto&... times) { ((times ? stretch(*times) : void()), ...); };
  for (Resource& resource : instance.resources) {
    stretch(resource.changeover);
    for (Changeover& each : resource.changeovers) stretch(each.time);
    for (Break& each : resource.breaks) stretch(each.start, each.end);
  }
  for (TestType& type : instance.types) {
    for (Activity& activity : type.activities) {
      stretch(activity.duration);
      for (Activity& mode : activity.modes) stretch(mode.duration);
    }
    for (Lag& lag : type.lags) stretch_any(lag.min, lag.max);
    for (Clock& clock : type.clocks) stretch(clock.period, clock.min, clock.max);
  }
  for (Tests& tests : instance.workload) {
    stretch(tests.release);
    stretch_any(tests.deadline, tests.due);
  }
  return instance;
}

TEST_CASE("soak: the library plans as brute force does, with and without an earlier schedule") {
  const auto [first, count] = soak_seeds(200);
  const Sandbox box;
  for_seeds(first, count, [&](std::uint64_t seed) {
    Instance instance = with_stakes(seed, seed % 2 == 0);
    Random dice(seed);
    if (!instance.workload.empty() && dice.chance(60)) instance.workload.back().release += 6;
    const Time factor = dice.chance(70) ? 1000 : 1;
    const std::string xml = instance_xml(stretched(instance, factor));
    INFO("seed ", seed, "\n", xml);
    const auto loaded = api::Instance::load(box.write("instance.xml", xml));
    const Time now = dice.between(0, 9);
    api::Task task{instance.goal.text(), {}, now * factor};
    if (dice.chance(40)) task.from = loaded.solve().schedule;
    std::vector<ScheduleEntry> entries;
    for (api::Entry& entry : task.from) {
      entry.start -= entry.start % factor;
      entries.push_back({entry.type, entry.copy, entry.activity, entry.start / factor, entry.mode});
    }
    adopt_plan(instance, entries, 0, now, "earlier");
    const std::vector<Time> best = brute_force_values(instance);
    const api::Plan plan = loaded.plan(task);
    CHECK(plan.status == (best.empty() ? api::Status::infeasible : api::Status::optimal));
    if (!best.empty())
      CHECK(plan.value == best[0] * (is_timed(instance.goal.first()) ? factor : 1));
  });
}

}  // namespace
}  // namespace samsp::test
