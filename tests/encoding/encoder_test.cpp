#include "encoding/encoder.hpp"

#include <doctest/doctest.h>

#include "encoding/request.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_instances.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("a relaxation never refutes the optimum, wherever its span lies") {
  Portfolio portfolio({});
  for (std::uint64_t seed = 4000; seed < 4300; ++seed) {
    const Instance instance = random_instance(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    const Encoder encoder(instance, {"tuned", {{"channelling", seed % 2 == 0 ? "on" : "off"}}});
    Random random(seed);
    const Ticks horizon = encoder.project().scale.ticks(*optimum);
    const Ticks begin(random.between(0, horizon.count()));
    const Request request{horizon, {begin, begin + Ticks(random.between(1, 4))}};
    INFO("seed ", seed);
    CHECK(verdict_on(portfolio, encoder.encode(request)) == Verdict::sat);
  }
}

TEST_CASE("every formulation takes a restricted and a relaxed request") {
  Portfolio portfolio({});
  const Instance instance = analyser_set_to({{"t1", 3}});
  const Schedule best = solve(instance, options_for("auto", "auto")).schedule.value();
  for (const std::string& encoding : encoding_names()) {
    INFO(encoding);
    const Encoder encoder(instance, {encoding});
    Starts starts = solution_of(encoder.project(), best).starts;
    CHECK(verdict_on(portfolio, encoder.encode({43, {10, 20}})) == Verdict::sat);
    CHECK(verdict_on(portfolio, encoder.encode({50, {}, starts, starts})) == Verdict::sat);
    starts[1] = starts[0];
    CHECK(verdict_on(portfolio, encoder.encode({50, {}, starts, starts})) == Verdict::unsat);
  }
}

TEST_CASE("the ends alone refute a long workload, in a query that does not grow with it") {
  Portfolio portfolio({});
  for (const char* merged : {"on", "off"}) {
    INFO("merged chains ", std::string(merged));
    std::vector<std::size_t> sizes;
    for (const Time tests : {60, 600}) {
      const Instance instance = analyser_set_to({{"t1", tests}});
      const Encoder encoder(instance, {"tuned", {{"merged-chains", merged}}});
      const Ticks horizon(9 * tests + 8);
      const Span middle{60, horizon - 60};
      REQUIRE(encoder.findings().lower_bound <= horizon);
      CHECK(verdict_on(portfolio, encoder.encode({horizon, middle})) == Verdict::unsat);
      const Query open = encoder.encode({horizon + 2, middle});
      REQUIRE_FALSE(open.formula.refuted());
      sizes.push_back(script_text(open).size());
    }
    CHECK(sizes[1] < sizes[0] * 5 / 4);
  }
}

TEST_CASE("each solver reads every formulation strictly, awkward names included") {
  const Instance instance = load_instance(source_path("tests/cases/awkward-names.xml"));
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    SolverOptions options{{solver}};
    if (solver == "cvc5") options.extra_arguments = {"--strict-parsing"};
    Portfolio portfolio(options);
    for (const std::string encoding : {"tuned", "horizon-free", "e", "e-b-card"}) {
      EncodingOptions weak{encoding};
      if (!encoding.starts_with("e")) weak.switches["symmetry"] = "none";
      const Encoder encoder(instance, weak);
      INFO(solver, " ", encoding);
      CHECK(verdict_on(portfolio, encoder.encode_within(11)) == Verdict::sat);
      CHECK(verdict_on(portfolio, encoder.encode_within(10)) == Verdict::unsat);
      CHECK(verdict_on(portfolio, encoder.encode_within(0)) == Verdict::unsat);
    }
  }
}

TEST_CASE("a query is the same bytes each time, and names type, copy and activity") {
  const Instance instance = analyser_set_to({{"t1", 3}, {"t3", 2}});
  const auto text = [&] {
    const Encoder encoder(instance, {});
    return script_text(encoder.encode_within(75));
  };
  CHECK(text() == text());
  CHECK(contains(text(), "(declare-const start.t1.2.sample Int)"));
  CHECK(contains(text(), ";; Resource shuttle"));
}

TEST_CASE("long times give a small query") {
  const Instance instance = load_instance(source_path("tests/cases/milliseconds.xml"));
  const Encoder encoder(instance, {});
  CHECK(encoder.name() == "horizon-free");
  CHECK(script_text(encoder.encode({trivial_upper_bound(encoder.project())})).size() < 100'000);
}

TEST_CASE("a user's header replaces the built-in one, and a fault in it names its line") {
  const Instance instance = analyser_set_to({{"t1", 1}});
  const Encoder encoder(instance, {"auto", {}, HeaderTemplate{"; mine {{horizon}}", "mine.smt2"}});
  CHECK(script_text(encoder.encode_within(40)).starts_with("; mine 40\n(set-option"));
  CHECK_THROWS_WITH_AS(Encoder(instance, {"auto", {}, HeaderTemplate{"\n{{horizn}}", "mine.smt2"}}),
                       doctest::Contains("mine.smt2:2"), InputError);
}

TEST_CASE("what an encoding cannot do is refused") {
  const Instance packed = analyser_set_to({{"t1", 2}, {"shuttle.pack", 2}});
  CHECK_THROWS_WITH_AS(Encoder(packed, {"e-b"}), doctest::Contains("packs"), InputError);
  CHECK_THROWS_WITH_AS(configuration_for({"e-b-rde"}), doctest::Contains("did you mean 'e-b-red'"),
                       InputError);
  CHECK_THROWS_AS(configuration_for({"e-b", {{"idle-budget", "off"}}}), InputError);
  CHECK_THROWS_AS(configuration_for({"e-b", {{"storage", "diagram"}}}), InputError);
}
