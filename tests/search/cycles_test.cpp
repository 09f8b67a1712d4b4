#include <doctest/doctest.h>

#include "check/checker.hpp"
#include "formats/xml_writer.hpp"
#include "harness/brute_cycle.hpp"
#include "harness/trial.hpp"
#include "model/timeline.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

TEST_CASE("the checker of cycles agrees with counting every repetition") {
  int valid = 0;
  for (std::uint64_t seed = 0; seed < 20'000; ++seed) {
    const Instance instance = random_mix(seed / 40);
    Random dice(seed);
    Schedule cycle{.period = dice.between(1, 14)};
    for (int type = 0; type < count_of(instance.types); ++type) {
      cycle.modes.emplace_back(instance.copies(type));
      cycle.starts.emplace_back(instance.copies(type));
      for (int copy = 0; copy < instance.copies(type); ++copy) {
        for (const Activity& activity : instance.types[type].activities) {
          cycle.modes[type][copy].push_back(dice.below(count_of(activity.ways())));
          cycle.starts[type][copy].push_back(dice.between(0, 12));
        }
      }
    }
    const bool expected = repeats_validly(instance, cycle);
    valid += expected ? 1 : 0;
    INFO("seed ", seed);
    REQUIRE(check_schedule(instance, cycle).valid() == expected);
  }
  CHECK(valid > 1000);
}

TEST_CASE("soak: the shortest period agrees with brute force") {
  const auto [first, count] = soak_seeds(300);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance = random_mix(seed);
    SolveOptions options = options_for("auto", exact_searches()[seed % 4],
                                       seed % 10 == 0   ? "z3"
                                       : seed % 10 == 1 ? "cvc5"
                                                        : "");
    options.jobs = seed % 8 == 0 ? 2 : 1;
    if (seed % 7 == 0) options.encoding.switches["symmetry"] = "none";
    INFO("seed ", seed, "\n", instance_xml(instance));
    const Result result = solve(instance, options, Budget().within(120));
    REQUIRE(result.proven());
    if (result.schedule) CHECK(repeats_validly(instance, *result.schedule));
    const Time latest = count_activities(instance) > 4 ? 16 : 26;
    for (Time period = 1; period < std::min<Time>(result.first().value.value_or(20), 20);
         ++period) {
      INFO("period ", period);
      CHECK(!has_cycle(instance, period, latest));
    }
    if (result.schedule && result.makespan <= latest)
      CHECK(has_cycle(instance, result.schedule->period, latest));
  }
}

}  // namespace
}  // namespace samsp::test
