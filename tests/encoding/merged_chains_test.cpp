#include <doctest/doctest.h>

#include "encoding/focus.hpp"
#include "encoding/problem.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/busy_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

bool is_merged(const Query& query) { return contains(query.body, "by merged chains"); }

/// Returns whether the query at the optimum had merged chains.
bool check_around(const Instance& instance, Time optimum, std::uint64_t seed) {
  Panel panel({});
  const Problem problem(instance, {"tuned", {{"windows", seed % 2 == 0 ? "tight" : "closure"}}});
  const Query exact = problem.encode(optimum);
  CHECK(verdict_on(panel, problem, exact) == Verdict::sat);
  CHECK(verdict_on(panel, problem, problem.encode(optimum - 1)) == Verdict::unsat);

  Query tightened = problem.encode(optimum + 1);
  tightened.body += problem.tighten(tightened, optimum);
  CHECK(verdict_on(panel, problem, tightened) == Verdict::sat);
  tightened.body += problem.tighten(tightened, optimum - 1);
  CHECK(verdict_on(panel, problem, tightened) == Verdict::unsat);

  Random random(seed);
  const Time begin = random.between(0, optimum / problem.project().scale);
  const Focus gap{{begin, begin + random.between(1, optimum / 2 + 1)}};
  CHECK(verdict_on(panel, problem, problem.encode(optimum, gap, {})) == Verdict::sat);
  return is_merged(exact);
}

}  // namespace

TEST_CASE("merged chains agree with brute force: whole, tightened and relaxed") {
  int merged = 0;
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    INFO("seed ", seed);
    const Instance instance = busy_instance(seed, 10);
    if (const std::optional<Time> optimum = brute_force_optimum(instance))
      merged += check_around(instance, *optimum, seed) ? 1 : 0;
  }
  CHECK(merged >= 40);
}

TEST_CASE("merged chains agree with plain sums on workloads too large for brute force") {
  SolveOptions plain = options_for("tuned", "upward");
  plain.encoding.switches["merged-chains"] = "off";
  int merged = 0;
  for (std::uint64_t seed = 200; seed < 260; ++seed) {
    INFO("seed ", seed);
    const Instance instance = busy_instance(seed, 28);
    const Result result = solve(instance, plain);
    REQUIRE(result.status == Status::optimal);
    merged += check_around(instance, result.makespan.value(), seed) ? 1 : 0;
  }
  CHECK(merged >= 25);
}

TEST_CASE("only a busy resource with alike uses is merged, and only if the switch is on") {
  const auto merges = [](const std::vector<Setting>& settings, Time horizon,
                         const EncodingOptions& options = {"tuned"}) {
    const Instance instance = load_instance(source_path("instances/analyser.xml"), {settings});
    return is_merged(Problem(instance, options).encode(horizon));
  };
  CHECK(merges({{"t1", 5}, {"t3", 5}}, 119));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 119, {"tuned", {{"merged-chains", "off"}}}));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 119, {"tuned", {{"resources", "sum"}}}));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}, {"shuttle.pack", 2}}, 119));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 200));
  CHECK_FALSE(merges({{"t2", 5}}, 173));
}
