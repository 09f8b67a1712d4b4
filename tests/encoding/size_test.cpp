#include <doctest/doctest.h>

#include "harness/busy_instance.hpp"
#include "harness/trial.hpp"
#include "harness/uneven_instance.hpp"
#include "tools/generate/generate.hpp"

using namespace samsp;
using namespace samsp::test;

// runners/soak.sh runs this one for long.
TEST_CASE("soak: a query's size is estimated within a factor of three") {
  // Below this, the header and the comments weigh too much, and no choice rests on the size.
  constexpr double least_bytes = 100'000;
  // Larger ones would make the test slow.
  constexpr double most_bytes = 30e6;
  const auto [first, count] = soak_seeds(6000);
  int judged = 0;
  for (std::uint64_t seed = first; seed < first + count / 100 + 3; ++seed) {
    const GenerateOptions knobs{.seed = seed,
                                .tests = 6,
                                .alternatives = 60,
                                .travel = static_cast<int>(seed % 4) * 4,
                                .breaks = 2,
                                .clock = 5};
    const Instance instance = seed % 5 == 0 ? busy_instance(seed, 60)
                              : seed % 5 == 1
                                  ? generate_instance(knobs).instance
                                  : uneven_instance(seed, 2 + static_cast<int>(seed % 7), 8);
    for (const char* encoding : {"tuned", "horizon-free"}) {
      const Encoder encoder(instance, {encoding});
      const Request request{
          encoder.findings().lower_bound.times(1.1 + 0.1 * static_cast<double>(seed % 4))};
      const auto estimate = static_cast<double>(encoder.estimated_bytes(request));
      if (estimate > most_bytes) continue;
      const auto real = static_cast<double>(script_text(encoder.encode(request)).size());
      if (std::max(estimate, real) < least_bytes) continue;
      ++judged;
      INFO("seed ", seed, ", ", std::string(encoding), ": ", estimate, " against ", real);
      CHECK(std::max(estimate / real, real / estimate) <= 3);
    }
  }
  CHECK(judged > 0);
}
