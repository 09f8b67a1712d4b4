#include "check/checker.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <utility>

#include "harness/brute_force.hpp"
#include "harness/random_day.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

/// Copies of one test with activities x and y, on one arm and one rack.
Instance checked_machine(int copies) {
  return {.resources = {{"arm"}},
          .storages = {{"rack", 1}},
          .types = {{"t", {{"x", 3}, {"y", 2}}}},
          .workload = {{0, copies}}};
}

/// The broken rules, each followed by a space.
std::string broken_rules(const Instance& instance, const std::vector<std::vector<Time>>& starts) {
  std::string rules;
  for (const Violation& one : check_schedule(instance, {{starts}}).violations)
    rules += one.rule + " ";
  return rules;
}

std::vector<Time*> every_start(Schedule& schedule) {
  std::vector<Time*> all;
  for (auto& copies : schedule.starts) {
    for (auto& starts : copies) {
      for (Time& start : starts) all.push_back(&start);
    }
  }
  return all;
}

/// The instance with each test as a type of its own, held by lags to the schedule's starts.
Instance pinned_to(const Instance& instance, const Schedule& schedule) {
  Instance pinned{.resources = instance.resources, .storages = instance.storages};
  std::vector<int> taken(instance.types.size());
  for (const Tests& tests : instance.workload) {
    for (int copy = 0; copy < tests.count; ++copy) {
      Tests& one = pinned.workload.emplace_back(tests);
      one.type = count_of(pinned.types);
      one.count = 1;
      TestType& type = pinned.types.emplace_back(instance.types[tests.type]);
      int index = 0;
      for (const Time start : schedule.starts[tests.type][taken[tests.type]++]) {
        if (std::vector<Activity>& modes = type.activities[index].modes; !modes.empty())
          modes = {modes[schedule.mode(tests.type, taken[tests.type] - 1, index)]};
        type.lags.push_back({at_start, index++, start, start});
      }
    }
  }
  return pinned;
}

/// The shortest makespan that the checker accepts, of all schedules with starts up to `latest`.
std::optional<Time> shortest_accepted(const Instance& instance, Time latest) {
  Schedule schedule = random_schedule(instance, 0, 0);
  const std::vector<Time*> digits = every_start(schedule);
  std::optional<Time> shortest;
  for (std::size_t digit = 0; digit < digits.size();) {
    const Check check = check_schedule(instance, schedule);
    if (check.valid()) shortest = std::min(check.makespan, shortest.value_or(check.makespan));
    for (digit = 0; digit < digits.size() && ++*digits[digit] > latest; ++digit) *digits[digit] = 0;
  }
  return shortest;
}

TEST_CASE("the checker measures a precedence from the end and a lag from the start") {
  Instance instance = checked_machine(1);
  instance.types[0].lags = {{0, 1, 1, 2, true, {"a.xml", 7}}};
  CHECK(broken_rules(instance, {{0, 4}}) == "");
  CHECK(broken_rules(instance, {{0, 5}}) == "");
  CHECK(broken_rules(instance, {{0, 3}}) == "lag ");
  const Violation late = check_schedule(instance, {{{{0, 6}}}}).violations.at(0);
  CHECK(late.origin.text() == "a.xml:7");
  CHECK(late.message ==
        "from the end of 'x' of 't' #1 at 3 to the start of 'y' of 't' #1 at 6 is 3, but must be "
        "at most 2");
  instance.types[0].lags[0].from_end = false;
  CHECK(broken_rules(instance, {{0, 1}}) == "");
  CHECK(broken_rules(instance, {{0, 4}}) == "lag ");
}

TEST_CASE("the checker puts @end as early as its lags allow") {
  Instance instance = checked_machine(1);
  const auto makespan_with = [&](const Lag& lag) {
    instance.types[0].lags = {lag};
    const Check check = check_schedule(instance, {{{{0, 4}}}});
    return check.valid() ? check.makespan : -1;
  };
  CHECK(makespan_with({0, at_end, 0}) == 6);
  CHECK(makespan_with({1, at_end, 5}) == 9);
  CHECK(makespan_with({1, at_end, 5, {}, true}) == 11);
  CHECK(makespan_with({at_end, 1, {}, -7}) == 11);
  CHECK(makespan_with({at_start, at_end, 20}) == 20);
  CHECK(makespan_with({0, at_end, {}, 5}) == -1);
  CHECK(makespan_with({at_end, 0, -5}) == -1);
}

TEST_CASE("the lags of a type without copies do not apply, but levels always do") {
  Instance instance = checked_machine(0);
  instance.types[0].lags = {{at_start, at_end, 20}};
  CHECK(broken_rules(instance, {}) == "");
  CHECK(check_schedule(instance, {{{}}}).makespan == 0);
  instance.storages[0].minimum = 1;
  CHECK(broken_rules(instance, {}) == "storage ");
}

TEST_CASE("a pack needs one route, one length and one start") {
  Instance instance = checked_machine(3);
  instance.resources[0].pack = 2;
  Activity& x = instance.types[0].activities[0];
  Activity& y = instance.types[0].activities[1];
  x.uses = y.uses = {{0, 1, "out"}};
  CHECK(broken_rules(instance, {{0, 10}, {0, 20}, {3, 30}}) == "");
  CHECK(broken_rules(instance, {{0, 10}, {0, 20}, {0, 30}}) == "resource ");
  CHECK(broken_rules(instance, {{0, 10}, {1, 20}, {4, 30}}) == "resource ");
  const std::vector<std::vector<Time>> x_with_y{{0, 0}, {10, 20}, {30, 40}};
  CHECK(broken_rules(instance, x_with_y) == "resource ");
  y.duration = 3;
  CHECK(broken_rules(instance, x_with_y) == "");
  y.uses[0].route = "back";
  CHECK(broken_rules(instance, x_with_y) == "resource ");
  x.uses[0].route = y.uses[0].route = "";
  CHECK(broken_rules(instance, x_with_y) == "resource ");
  x.uses = {};
  y.uses = {{0, 2, "out"}};
  CHECK(broken_rules(instance, x_with_y) == "resource resource resource ");
}

TEST_CASE("storage events at one time count together") {
  Instance instance = checked_machine(2);
  instance.types[0].activities[0].occupies = instance.types[0].activities[1].vacates = {{0}};
  CHECK(broken_rules(instance, {{0, 3}, {5, 8}}) == "");
  CHECK(broken_rules(instance, {{0, 3}, {4, 8}}) == "storage ");
  CHECK(broken_rules(instance, {{3, 0}, {5, 8}}) == "storage ");
  instance.storages[0].minimum.reset();
  CHECK(broken_rules(instance, {{3, 0}, {5, 8}}) == "");
}

TEST_CASE("copies take their release and deadline from their entry") {
  Instance instance = checked_machine(1);
  instance.workload.push_back({0, 1, 5, 9});
  CHECK(broken_rules(instance, {{0, 20}, {5, 7}}) == "");
  CHECK(broken_rules(instance, {{0, 20}, {4, 8}}) == "release deadline ");
}

TEST_CASE("the checker survives any starts and any shape") {
  Instance instance = checked_machine(1);
  instance.types[0].lags = {{0, 1, 0, {}, true}};
  CHECK(broken_rules(instance, {{INT64_MAX, INT64_MIN}}) == "start start ");
  CHECK(broken_rules(instance, {{-1, 0}}) == "start lag ");
  CHECK(broken_rules(instance, {{0}}) == "entry ");
  CHECK(broken_rules(instance, {{0, 3}, {0, 3}}) == "entry ");
  CHECK_FALSE(check_schedule(instance, {}).valid());
}

TEST_CASE("entries must name each activity once") {
  const Instance instance = checked_machine(1);
  CHECK(check_entries(instance, {{"t", 1, "y", 4}, {"t", 1, "x", 0}}).schedule->starts[0][0][1] ==
        4);
  const CheckedEntries checked = check_entries(
      instance,
      {{"t", 1, "x", 0}, {"t", 1, "x", 0}, {"t", 0, "y", 0}, {"T", 1, "y", 0}, {"t", 1, "z", 0}});
  CHECK_FALSE(checked.schedule);
  REQUIRE(checked.check.violations.size() == 5);
  int at = 0;
  for (const char* cause :
       {"more than once", "no copy", "did you mean 't'", "no activity", "no start"}) {
    CHECK(contains(checked.check.violations[at++].message, cause));
  }
}

TEST_CASE("the checker and brute force agree over every schedule of tiny instances") {
  constexpr double most_schedules = 2500;
  int compared = 0;
  for (std::uint64_t seed = 0; compared < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    int activities = 0;
    for (const Tests& tests : instance.workload) {
      activities += tests.count * count_of(instance.types[tests.type].activities);
    }
    if (activities > 5) continue;
    const std::optional<Time> optimum = brute_force_optimum(instance);
    const Time latest = optimum.value_or(6);
    if (std::pow(latest + 1, activities) > most_schedules) continue;
    CHECK(shortest_accepted(instance, latest).value_or(-1) == optimum.value_or(-1));
    ++compared;
  }
}

// The checker shares `Changeovers`, `Tubes` and `search_arms` with the search. Brute force has its
// own.
TEST_CASE("the checker and brute force judge changeovers, arms and tubes alike") {
  std::map<std::string, int> rules;
  for_seeds(0, 400, [&](std::uint64_t seed) {
    CAPTURE(seed);
    Instance instance = random_day(seed);
    instance.goal = {};
    std::optional<Schedule> valid = solve(instance, options_for("horizon-free", "bisect")).schedule;
    if (!valid || every_start(*valid).empty()) return;
    valid->arms.clear();
    Random dice(seed);
    for (int step = 0; step < 24; ++step) {
      Schedule schedule = *valid;
      const std::vector<Time*> starts = every_start(schedule);
      *starts[dice.below(count_of(starts))] += dice.between(-2, 5);
      const Check check = check_schedule(instance, schedule);
      const std::string rule = check.valid() ? "" : check.violations[0].rule;
      if (check.violations.size() > 1 ||
          !(check.valid() || rule == "changeover" || rule == "samples"))
        continue;
      CHECK(brute_force_optimum(pinned_to(instance, schedule)).has_value() == check.valid());
      ++rules[rule];
    }
  });
  CHECK(std::min({rules[""], rules["changeover"], rules["samples"]}) >= 5);
}

TEST_CASE("the checker and brute force judge nearly valid schedules alike") {
  int valid = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    Schedule schedule = random_schedule(instance, seed, optimum.value_or(12));
    const std::vector<Time*> starts = every_start(schedule);
    Random dice(seed);
    std::size_t fewest = SIZE_MAX;
    for (int step = 0; step < 120; ++step) {
      Time& start = *starts[dice.below(count_of(starts))];
      const Time before = std::exchange(start, dice.between(0, optimum.value_or(12)));
      const Check check = check_schedule(instance, schedule);
      if (check.violations.size() <= 1 && step % 2 == 0) {
        CHECK(brute_force_optimum(pinned_to(instance, schedule)).value_or(-1) ==
              (check.valid() ? check.makespan : -1));
      }
      if (check.valid()) CHECK(check.makespan >= optimum.value_or(INT64_MAX));
      valid += check.valid() ? 1 : 0;
      if (check.violations.size() > fewest) start = before;
      fewest = std::min(fewest, check.violations.size());
    }
  }
  CHECK(valid > 1000);
}

}  // namespace
}  // namespace samsp::test
