#include "encoding/problem.hpp"

#include <doctest/doctest.h>

#include "encoding/focus.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

Instance analyser_set_to(const std::vector<Setting>& settings) {
  return load_instance(source_path("instances/analyser.xml"), {settings});
}

}  // namespace

TEST_CASE("a relaxation never refutes the optimum, wherever its gap lies") {
  Panel panel({});
  for (std::uint64_t seed = 4000; seed < 4300; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    const Problem problem(instance, {"tuned", {{"channelling", seed % 2 == 0 ? "on" : "off"}}});
    Random random(seed);
    const Time begin = random.between(0, *optimum / problem.project().scale);
    const Focus focus{{begin, begin + random.between(1, 4)}};
    INFO("seed ", seed);
    CHECK(verdict_on(panel, problem, problem.encode(*optimum, focus, {})) == Verdict::sat);
  }
}

TEST_CASE("the ends alone refute a long workload, in a query that does not grow with it") {
  Panel panel({});
  for (const char* merged : {"on", "off"}) {
    INFO("merged chains ", std::string(merged));
    std::vector<std::size_t> sizes;
    for (const Time tests : {60, 600}) {
      const Instance instance = analyser_set_to({{"t1", tests}});
      const Problem problem(instance, {"tuned", {{"merged-chains", merged}}});
      const Time horizon = 9 * tests + 8;
      const Focus ends{{60, horizon - 60}};
      REQUIRE(problem.lower_bound() <= horizon);
      CHECK(verdict_on(panel, problem, problem.encode(horizon, ends, {})) == Verdict::unsat);
      const Query open = problem.encode(horizon + 1, ends, {});
      REQUIRE_FALSE(open.settled);
      sizes.push_back(open.body.size());
    }
    CHECK(sizes[1] < sizes[0] * 5 / 4);
  }
}

TEST_CASE("each solver reads every frame strictly, awkward names included") {
  const Instance instance = load_instance(source_path("tests/cases/awkward-names.xml"));
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    SolverOptions options{{solver}};
    if (solver == "cvc5") options.extra_arguments = {"--strict-parsing"};
    Panel panel(options);
    for (const std::string encoding : {"tuned", "horizon-free", "e", "e-b-card"}) {
      EncodingOptions weak{encoding};
      if (!encoding.starts_with("e")) weak.switches["symmetry"] = "none";
      const Problem problem(instance, weak);
      INFO(solver, " ", encoding);
      CHECK(verdict_on(panel, problem, problem.encode(11)) == Verdict::sat);
      CHECK(verdict_on(panel, problem, problem.encode(10)) == Verdict::unsat);
      CHECK(verdict_on(panel, problem, problem.encode(0)) == Verdict::unsat);
    }
  }
}

TEST_CASE("a query is the same bytes each time, and names type, copy and activity") {
  const Instance instance = analyser_set_to({{"t1", 3}, {"t3", 2}});
  const auto text = [&] {
    const Problem problem(instance, {});
    return problem.script(problem.encode(75));
  };
  CHECK(text() == text());
  CHECK(contains(text(), "(declare-const start.t1.2.sample Int)"));
  CHECK(contains(text(), ";; Resource shuttle"));
}

TEST_CASE("long times give a small query") {
  const Instance instance = load_instance(source_path("tests/cases/milliseconds.xml"));
  const Problem problem(instance, {});
  CHECK(problem.recipe().frame == Frame::horizon_free);
  CHECK(problem.encode(problem.upper_bound()).body.size() < 100'000);
}

TEST_CASE("a user's header replaces the built-in one, and a fault in it names its line") {
  const Instance instance = analyser_set_to({{"t1", 1}});
  const Problem problem(instance, {"auto", {}, HeaderTemplate{"; mine {{horizon}}", "mine.smt2"}});
  CHECK(problem.script(problem.encode(40)).starts_with("; mine 40\n(set-option"));
  CHECK_THROWS_WITH_AS(Problem(instance, {"auto", {}, HeaderTemplate{"\n{{horizn}}", "mine.smt2"}}),
                       doctest::Contains("mine.smt2:2"), InputError);
}

TEST_CASE("what an encoding cannot do is refused") {
  const Instance packed = analyser_set_to({{"t1", 2}, {"shuttle.pack", 2}});
  CHECK_THROWS_WITH_AS(Problem(packed, {"e-b"}), doctest::Contains("packs"), InputError);
  CHECK_THROWS_WITH_AS(recipe_for({"e-b-rde"}), doctest::Contains("did you mean 'e-b-red'"),
                       InputError);
  CHECK_THROWS_AS(recipe_for({"e-b", {{"idle-budget", "off"}}}), InputError);
  CHECK_THROWS_AS(recipe_for({"e-b", {{"storage", "diagram"}}}), InputError);
}
