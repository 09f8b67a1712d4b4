#include <doctest/doctest.h>

#include "encoding/encoder.hpp"
#include "encoding/request.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/busy_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

bool is_merged(const Query& query) { return contains(script_text(query), "by merged chains"); }

/// Returns whether the query at the optimum had merged chains.
bool check_around(const Instance& instance, Time optimum, std::uint64_t seed) {
  Portfolio portfolio({});
  const Encoder encoder(instance, {"tuned", {{"windows", seed % 2 == 0 ? "tight" : "closure"}}});
  const Ticks best = encoder.project().scale.ticks(optimum);
  CHECK(verdict_on(portfolio, encoder.encode({best})) == Verdict::sat);
  CHECK(verdict_on(portfolio, encoder.encode({best - 1})) == Verdict::unsat);
  CHECK(verdict_on(portfolio, encoder.encode({best + 1}), {best}) == Verdict::sat);
  CHECK(verdict_on(portfolio, encoder.encode({best + 1}), {best, best - 1}) == Verdict::unsat);

  Random random(seed);
  const Ticks begin(random.between(0, best.count()));
  const Span relaxed{begin, begin + Ticks(random.between(1, optimum / 2 + 1))};
  CHECK(verdict_on(portfolio, encoder.encode({best, relaxed})) == Verdict::sat);
  return is_merged(encoder.encode({best}));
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
    return is_merged(Encoder(instance, options).encode_within(horizon));
  };
  CHECK(merges({{"t1", 5}, {"t3", 5}}, 119));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 119, {"tuned", {{"merged-chains", "off"}}}));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 119, {"tuned", {{"resources", "sum"}}}));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}, {"shuttle.pack", 2}}, 119));
  CHECK_FALSE(merges({{"t1", 5}, {"t3", 5}}, 200));
  CHECK_FALSE(merges({{"t2", 5}}, 173));
}
