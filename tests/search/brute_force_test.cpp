#include "harness/brute_force.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "encoding/configuration.hpp"
#include "harness/busy_instance.hpp"
#include "harness/random_instance.hpp"
#include "harness/real_machine.hpp"
#include "harness/trial.hpp"
#include "harness/uneven_instance.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("every encoding agrees with brute force") {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Instance instance = random_instance(seed, {.packs = false});
    const std::optional<Time> optimum = brute_force_optimum(instance);
    for (const std::string& encoding : encoding_names()) {
      const std::string search = exact_searches()[1 + seed % 3];
      INFO("seed ", seed, ", --encoding ", encoding, " --search ", search);
      CHECK(disagreement(instance, options_for(encoding, search), optimum) == "");
    }
  }
}

TEST_CASE("the default agrees with brute force, with packs, merged types and deadlines") {
  for (std::uint64_t seed = 100; seed < 400; ++seed) {
    INFO("seed ", seed);
    CHECK(trial(random_instance(seed), options_for("auto", seed % 2 == 0 ? "auto" : "upward")) ==
          "");
  }
}

// runners/soak.sh runs this one for long.
TEST_CASE("soak: any switches, search and solver agree with brute force") {
  const auto [first, count] = soak_seeds(300);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance = seed % 7 == 0   ? busy_instance(seed, 9)
                              : seed % 7 == 1 ? uneven_instance(seed)
                                              : random_instance(seed, {.packs = seed % 2 == 0});
    SolveOptions options = random_options(seed, instance);
    if (seed % 20 < 2) options.solver.solvers = {seed % 40 < 20 ? "z3" : "cvc5"};
    INFO("seed ", seed);
    CHECK(trial(instance, options) == "");
  }
}

TEST_CASE("soak: modes, changeovers, breaks and clocks agree with brute force") {
  const auto [first, count] = soak_seeds(400);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance = random_real_machine(seed);
    SolveOptions options = random_options(seed, instance);
    if (seed % 20 < 2) options.solver.solvers = {seed % 40 < 20 ? "z3" : "cvc5"};
    if (seed % 3 == 0) options.encoding.tuning = {{"clock-turns", 0}, {"budget-nodes", 0}};
    INFO("seed ", seed);
    CHECK(trial(instance, options) == "");
  }
}

TEST_CASE("a question about one horizon is decided as brute force decides it") {
  for (std::uint64_t seed = 500; seed < 560; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    SolveOptions options = options_for("auto", "auto");
    for (const Time horizon :
         {optimum.value_or(9) - 1, optimum.value_or(9), optimum.value_or(9) + 3}) {
      options.decide_within = horizon;
      const Result result = solve(instance, options);
      INFO("seed ", seed, ", horizon ", horizon);
      CHECK(result.schedule.has_value() == (optimum && *optimum <= horizon));
      CHECK((result.schedule ? result.makespan <= horizon : result.status == Status::infeasible));
    }
  }
}

TEST_CASE("a failing instance is shrunk until no part can go") {
  const auto several_tests = [](const Instance& instance) {
    return std::ranges::any_of(instance.workload,
                               [](const Tests& tests) { return tests.count > 1; });
  };
  std::uint64_t seed = 1;
  while (!several_tests(random_instance(seed))) ++seed;
  const Instance small = shrunk(random_instance(seed), several_tests);
  REQUIRE(small.workload.size() == 1);
  CHECK(small.workload[0].count == 2);
  for (const TestType& type : small.types) CHECK(type.lags.empty());
}
