// Late releases, workloads without a schedule, large projects, and runs that meet a limit.
#include <doctest/doctest.h>

#include <future>

#include "check/checker.hpp"
#include "formats/load.hpp"
#include "harness/fake_solver.hpp"
#include "harness/small_instances.hpp"
#include "harness/uneven_instance.hpp"
#include "presolve/decomposition.hpp"
#include "schedule/list_search.hpp"
#include "search/worker.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// Its first tests are due one step before they could end, even alone.
Instance barely_too_urgent(std::uint64_t seed) {
  Instance instance = uneven_instance(seed, 3);
  Instance alone = instance;
  alone.workload.resize(1);
  instance.workload[0].deadline = brute_force_optimum(alone).value_or(1) - 1;
  return instance;
}

}  // namespace

TEST_CASE("a workload that is split in time gets the optimum of the whole") {
  const Numbers numbers{{"split-overlap", 0.2}, {"split-seconds", 60}};
  int split = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    Instance instance = random_instance(seed);
    if (instance.workload.empty()) continue;
    Tests& late = instance.workload[seed % instance.workload.size()];
    const auto delay = static_cast<Time>(2 + seed % 9);
    late.release += delay;
    if (late.deadline) *late.deadline += delay;
    if (!decompose_in_time(instance, tuning_with(numbers), {})) continue;
    ++split;
    INFO("seed ", seed);
    CHECK(trial(instance, tuned_with("auto", numbers)) == "");
  }
  CHECK(split > 60);
}

TEST_CASE("empty time costs no queries") {
  Instance instance = analyser_set_to({{"t1", 5}, {"t3", 2}});
  for (Tests& tests : instance.workload) tests.release = tests.count == 5 ? 1'000'000'001 : 0;
  const Result result = solve(instance, {});
  CHECK(result.status == Status::optimal);
  CHECK(result.makespan == 1'000'000'001 + 59);
  CHECK(result.bounds.back().upper == result.makespan);
  CHECK(result.queries.size() < 30);
}

TEST_CASE(
    "asking whether any schedule exists, of parts and of the whole, agrees with brute force") {
  int by_a_part = 0;
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    INFO("seed ", seed);
    const Instance instance = seed % 3 == 0 ? barely_too_urgent(seed) : random_instance(seed);
    Begun run(instance, seed % 2 == 0 ? "horizon-free" : "auto", {{"question-seconds", 60}});
    if (run.analysis().contradiction || run.bounds.settled()) continue;
    const WorkerContext context{run.oracle, run.analysis()};
    feasibility(context)->round();
    CHECK(run.bounds.has_schedule() == brute_force_optimum(instance).has_value());
    CHECK((run.bounds.has_schedule() || run.bounds.settled()));
    by_a_part += run.count(QueryKind::relaxed, Verdict::unsat);
  }
  CHECK(by_a_part > 0);
}

TEST_CASE("activity lists give valid schedules, and nearly always the shortest") {
  int tried = 0;
  int optimal = 0;
  for (std::uint64_t seed = 1; seed <= 500; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    const Encoder encoder(instance, {});
    const Project& project = encoder.project();
    if (!optimum || project.activity_count == 0 || project.features.has(Feature::lags_from_end))
      continue;
    ListSearch search(project, *encoder.reduction().analysis, seed);
    Time best = limits::time;
    for (int child = 0; child < 100; ++child) {
      const std::optional<Solution> found = search.run(20, {});
      if (!found) continue;
      const Check check = check_schedule(instance, schedule_of(project, *found));
      REQUIRE(check.valid());
      best = std::min(best, check.makespan);
    }
    ++tried;
    optimal += best == *optimum ? 1 : 0;
  }
  CHECK(tried > 100);
  CHECK(optimal > 0.9 * tried);
}

TEST_CASE("a large test has a schedule before preprocessing") {
  Instance instance{.resources = {{"r", 3}}, .types = {{"p"}}, .workload = {{0, 1}}};
  for (int i = 0; i < 400; ++i) {
    instance.types[0].activities.push_back({"a" + std::to_string(i), 1 + i % 7, {{0, 1 + i % 2}}});
    if (i >= 5)
      instance.types[0].lags.push_back(
          {i - 5, i, 0, i % 3 == 0 ? std::optional<Time>(20) : std::nullopt, true});
  }
  std::atomic<bool> heard{false};
  const Listener listener{.bounds = [&](const std::string&, const BoundsRecord&) { heard = true; }};
  const Result result = solve(instance, {}, Budget().until([&] { return heard.load(); }), listener);
  CHECK(result.status == Status::feasible);
  CHECK(result.lower_bound == 0);
}

TEST_CASE("the watchdog hands over the best result if the run fails to stop") {
  const Instance instance = analyser_set_to({{"t1", 5}, {"t3", 5}});
  std::atomic<bool> found{false};
  std::promise<Result> handed;
  const std::shared_future<Result> overdue = handed.get_future().share();
  const Listener listener{
      .bounds = [&](const std::string&, const BoundsRecord& now) { found = now.upper.has_value(); },
      .overdue = [&](const Result& result) { handed.set_value(result); }};
  const Budget budget = Budget().until([&, worker = std::this_thread::get_id()] {
    if (found && std::this_thread::get_id() == worker) overdue.wait();
    return found.load();
  });
  solve(instance, tuned_with("auto", {{"grace-seconds", 0.01}}), budget, listener);
  REQUIRE(overdue.get().status == Status::feasible);
  CHECK(check_schedule(instance, *overdue.get().schedule).valid());
}

TEST_CASE("a solver that runs out of memory ends the proof, and not the run") {
  const Sandbox box;
  SolveOptions options = tuned_with("auto", {{"last-seconds", 0}});
  options.solver.solvers = {box.script("hungry", "echo 'Out of memory' >&2; exit 16")};
  const Result result = solve(analyser_set_to({{"t1", 5}, {"t3", 5}}), options);
  CHECK(result.status == Status::feasible);
  CHECK(result.reason == "the solver ran out of memory");
}

TEST_CASE("no query is written that the memory cannot hold") {
  const Instance instance = analyser_set_to({{"t1", 5}, {"t3", 5}});
  const SolveOptions options = tuned_with("auto", {{"last-seconds", 0}, {"memory-per-byte", 1e6}});
  const Result result = solve(instance, options, Budget().under_memory(std::int64_t{4} << 30));
  CHECK(result.status == Status::feasible);
  CHECK(contains(result.reason, "on query size"));
  CHECK(result.queries.empty());
}

TEST_CASE("tests that cannot all meet their deadline are refuted without a query") {
  Instance instance = analyser_set_to({{"t1", 10}, {"t3", 10}});
  for (Tests& tests : instance.workload) {
    if (instance.types[tests.type].id == "t1") tests.deadline = 85;
  }
  const Result result = solve(instance, {});
  CHECK(result.status == Status::infeasible);

  std::erase_if(instance.workload, [](const Tests& tests) { return !tests.deadline; });
  CHECK(trivial_upper_bound(expand(instance)) == 85);
  CHECK(solve(instance, {}).queries.empty());
}
