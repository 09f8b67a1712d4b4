// The searches that start from a schedule, and what they make of a better one that comes meanwhile.
#include <doctest/doctest.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/busy_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "search/corridor_search.hpp"
#include "search/loops.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// A run of `solve` at the point where its search begins.
struct Begun {
  explicit Begun(const Instance& instance)
      : problem(instance, options.encoding), standing(instance, options, listener) {
    standing.set_range(problem.upper_bound(), problem.project().scale);
    standing.raise(problem.lower_bound(), "preprocessing");
  }

  SolveOptions options = options_for("tuned", "auto");
  Listener listener;
  Problem problem;
  Standing standing;
  Panel panel{{}};
  Asker asker{problem, standing, panel};
};

}  // namespace

TEST_CASE("corridors widen until they reach the optimum, and their failures prove nothing") {
  int shortened = 0;
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    INFO("seed ", seed);
    const Instance instance = busy_instance(seed, 10);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    Begun run(instance);
    REQUIRE(run.asker.ask(run.problem.upper_bound()) == Verdict::sat);
    shortened += run.standing.result("").makespan > optimum ? 1 : 0;
    CorridorSearch corridors(run.asker);
    while (!run.standing.settled() && !corridors.exhausted()) corridors.try_next(60);
    CHECK(run.standing.result("").makespan == optimum);
    CHECK(run.standing.lower() == run.problem.lower_bound());
  }
  CHECK(shortened >= 10);
}

TEST_CASE("a descent goes on after a shorter schedule has called its question off") {
  const Instance instance =
      load_instance(source_path("instances/analyser.xml"), {{{"t1", 5}, {"t3", 5}}});
  const Result best = solve(instance, options_for("tuned", "auto"));
  Begun run(instance);
  REQUIRE(run.asker.ask(140) == Verdict::sat);
  run.asker.interlude = [&]() -> std::function<void()> {
    if (!run.standing.offer(best.schedule.value(), "test")) return nullptr;
    return [] { std::this_thread::sleep_for(std::chrono::seconds(3)); };
  };
  search_descending(run.asker);
  const Result result = run.standing.result("");
  CHECK(result.status == Status::optimal);
  CHECK(result.makespan == 119);
  CHECK(std::ranges::count(result.queries, Verdict::unknown, &QueryRecord::result) == 1);
}
