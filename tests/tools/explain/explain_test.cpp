#include "tools/explain/explain.hpp"

#include <doctest/doctest.h>

#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "tools/explain/core.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

std::string blamed_lines(const std::string& file, const std::string& solver) {
  const Instance instance = load_instance(source_path("tests/cases/" + file));
  const Explanation found =
      explain(instance, std::nullopt, options_for("auto", "auto", solver), {});
  std::string lines;
  for (const Constraint& each : found.conflict) {
    lines +=
        name_of(each.kind) + (":" + std::to_string(origin_of(found.instance, each).line)) + " ";
  }
  return lines;
}

bool schedulable(const Instance& instance, std::optional<Time> horizon) {
  const std::optional<Time> optimum = brute_force_optimum(instance);
  return optimum && *optimum <= horizon.value_or(*optimum);
}

}  // namespace

TEST_CASE("explain names the user's own lines, with each solver") {
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    CHECK(blamed_lines("max-lag-against-resource.xml", solver) == "lag:11 lag:12 resource:5 ");
    CHECK(blamed_lines("missed-deadline.xml", solver) == "lag:9 resource:5 tests:12 ");
    CHECK(blamed_lines("never-vacated.xml", solver) == "storage:5 tests:11 ");
    CHECK(blamed_lines("contradictory-lags.xml", solver) == "lag:11 lag:12 lag:13 ");
  }
}

TEST_CASE("explain does without a core where the solver has none") {
  const Sandbox box;
  const std::string solver =
      box.script("coreless", R"(grep -q unsat-core "$1" && echo unsupported; exec cvc5 "$1")");
  CHECK(blamed_lines("missed-deadline.xml", solver) == "lag:9 resource:5 tests:12 ");
}

TEST_CASE("each solver's unsat core is read") {
  const Instance instance = load_instance(source_path("tests/cases/contradictory-lags.xml"));
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    Portfolio portfolio({{solver}});
    CHECK(unsat_core(instance, std::nullopt, portfolio, {})
              .value_or(std::vector<Constraint>())
              .size() == 3);
  }
}

TEST_CASE("an explanation conflicts, and without any one item the rest can be scheduled") {
  for (std::uint64_t seed = 5000; seed < 5050; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (optimum == 0) continue;
    const std::optional<Time> horizon = optimum ? std::optional(*optimum - 1) : std::nullopt;
    const Explanation found = explain(instance, horizon, options_for("auto", "auto"), {});
    INFO("seed ", seed);
    REQUIRE((found.status == Status::infeasible && found.minimal));
    CHECK_FALSE(schedulable(with_only(found.instance, found.conflict), horizon));
    for (const Constraint& each : found.conflict) {
      Instance fewer = found.instance;
      std::vector<Constraint> rest = found.conflict;
      std::erase(rest, each);
      if (each.kind == Constraint::Kind::tests) --fewer.workload[each.index].count;
      CHECK(schedulable(with_only(fewer, rest), horizon));
    }
  }
}

TEST_CASE("solve points to explain, which says when there is nothing to explain") {
  const std::string late = source_path("tests/cases/missed-deadline.xml");
  CHECK(contains(run_samsp({"solve", late}).err, "samsp explain"));
  CHECK(contains(run_samsp({"explain", late}).out,
                 "missed-deadline.xml:5: resource: 'arm' has capacity 1"));
  CHECK(contains(run_samsp({"explain", late, "--set", "a=2"}).out, "There is a schedule"));
}
