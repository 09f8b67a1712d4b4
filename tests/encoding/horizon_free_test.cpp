// Ranks, kept orders and the label of difference logic.

#include "check/checker.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_instances.hpp"
#include "schedule/graph/sliding_left.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

/// Tests of one stay or one activity, which compete for two or three positions.
Instance crowded_instance(std::uint64_t seed) {
  Random random(seed);
  Instance instance;
  instance.resources = {{"arm"}};
  instance.storages = {{"rack", random.between(2, 3)}};
  for (int index = 0; index < 2; ++index) {
    TestType& type = instance.types.emplace_back(TestType{index == 0 ? "a" : "b"});
    type.activities = {{"in", 1, {Use{0}}}, {"out", random.between(0, 1), {Use{0}}}};
    type.activities[0].occupies = type.activities[1].vacates = {{0}};
    const Time wait = random.between(1, 6);
    type.lags = {{.from = 0, .to = 1, .min = wait, .max = wait + random.below(3)}};
    instance.workload.push_back({index, 2 + (index == 0 ? random.below(2) : 0)});
  }
  return instance;
}

TEST_CASE("limits as ranks agree with brute force") {
  int ranked = 0;
  Portfolio portfolio({});
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    INFO("seed ", seed);
    const Instance instance = crowded_instance(seed);
    const Time optimum = brute_force_optimum(instance).value();
    const Encoder encoder(instance, tuned_with("horizon-free", {{"rank-room", 2}}).encoding);
    CHECK(verdict_on(portfolio, encoder.encode_within(optimum - 1)) == Verdict::unsat);
    CHECK(verdict_on(portfolio, encoder.encode_within(optimum)) == Verdict::sat);
    const Query loose = encoder.encode_within(2 * optimum);
    CHECK(loose.formula.logic() != Logic::linear);
    ranked += contains(script_text(loose), "rack.merge1") ? 1 : 0;
  }
  CHECK(ranked >= 20);
}

TEST_CASE("a query names QF_LIA unless the narrowest logic is asked for") {
  const Sandbox sandbox;
  const std::string file =
      sandbox.write("real.xml", run_samsp({"generate", "--scale", "real", "--tests", "9"}).out);
  std::vector<std::string> words{"encode", file, "--horizon", "5000", "--encoding", "horizon-free"};
  CHECK(contains(run_samsp(words).out, "(set-logic QF_LIA)"));
  words.insert(words.end(), {"--logic", "narrowest"});
  CHECK(contains(run_samsp(words).out, "(set-logic QF_IDL)"));
  words.back() = "QF_BV";
  CHECK(run_samsp(words).status == 2);
}

TEST_CASE("a profile asks for the narrowest logic, but a kept file says QF_LIA") {
  const Sandbox sandbox;
  CHECK(Portfolio({.solvers = {"yices"}}).wants_narrowest(false));
  CHECK(!Portfolio({.solvers = {"yices"}}).wants_narrowest(true));
  CHECK(!Portfolio({.solvers = {"yices"}, .label = Label::linear}).wants_narrowest(false));
  CHECK(!Portfolio({.solvers = {"yices"}, .keep = sandbox.path("a")}).wants_narrowest(false));
  CHECK(Portfolio({.solvers = {"cvc5"}, .keep = sandbox.path("b"), .label = Label::narrowest})
            .wants_narrowest(true));
}

}  // namespace
}  // namespace samsp::test
