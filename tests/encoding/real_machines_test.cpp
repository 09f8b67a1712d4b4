#include <doctest/doctest.h>

#include "encoding/encoder.hpp"
#include "harness/brute_force.hpp"
#include "harness/real_machine.hpp"
#include "harness/trial.hpp"
#include "support/random.hpp"
#include "tools/debug/fix.hpp"

namespace samsp::test {
namespace {

TEST_CASE("soak: a real machine's optimum survives relaxing, tightening and pinning") {
  Portfolio portfolio({});
  const auto [first, count] = soak_seeds(600);
  int tried = 0;
  for_seeds(first, count / 4 + 3, [&](std::uint64_t seed) {
    INFO("seed ", seed);
    const Instance instance = random_real_machine(seed);
    const std::optional<Time> optimum = brute_force_optimum(instance);
    if (!optimum || *optimum == 0) return;
    ++tried;
    const Encoder encoder(instance, {seed % 3 == 0 ? "horizon-free" : "tuned"});
    const Ticks best = encoder.project().scale.ticks(*optimum);
    Random random(seed);
    const Ticks begin(random.between(0, best.count() - 1));
    const Span relaxed{begin, Ticks(random.between(begin.count() + 1, best.count()))};
    CHECK(verdict_on(portfolio, encoder.encode({best + 2, relaxed}), {best}) == Verdict::sat);
    CHECK(verdict_on(portfolio, encoder.encode({best + 3}), {best}) == Verdict::sat);
    CHECK(verdict_on(portfolio, encoder.encode({best + 3}), {best - 1}) == Verdict::unsat);
    Query pinned = encoder.encode({best});
    pin(solve(instance, options_for("auto", "auto")).schedule.value(), pinned);
    CHECK(verdict_on(portfolio, std::move(pinned)) == Verdict::sat);
  });
  CHECK(tried > 0);
}

}  // namespace
}  // namespace samsp::test
