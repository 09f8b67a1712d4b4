// Seeded instances with their optimum by brute force, and a search that is about to begin on one.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>

#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/busy_instance.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "model/costs.hpp"
#include "search/oracle.hpp"

namespace samsp::test {

using Numbers = std::map<std::string, double>;

inline SolveOptions tuned_with(const std::string& encoding, const Numbers& numbers) {
  SolveOptions options = options_for(encoding, "auto");
  options.encoding.tuning = numbers;
  return options;
}

inline Instance analyser_set_to(const std::vector<Setting>& settings) {
  return load_instance(source_path("instances/analyser.xml"), {settings});
}

/// A run of `solve` at the point where its search begins.
struct Begun {
  Begun(const Instance& instance, const std::string& encoding, const Numbers& numbers = {})
      : options(tuned_with(encoding, numbers)),
        encoder(instance, options.encoding),
        bounds(instance, options, listener) {
    bounds.open(encoder.project().value_scale(), worst_value(encoder.project()));
    bounds.raise(encoder.findings().lower_bound, "preprocessing");
  }

  int count(QueryKind kind, Verdict verdict) const {
    return static_cast<int>(std::ranges::count_if(bounds.result("").queries, [&](const auto& each) {
      return each.kind == kind && each.result == verdict;
    }));
  }
  const Analysis& analysis() const { return encoder.reduction().analysis.value(); }

  SolveOptions options;
  Listener listener;
  Encoder encoder;
  Bounds bounds;
  Portfolio portfolio{{}};
  Oracle oracle{encoder, bounds, portfolio};
};

/// Calls `test` with busy machines and random instances that have a schedule, and its optimum.
template <class Test>
void for_small_instances(int count, Test test) {
  for (int seed = 1; seed <= count; ++seed) {
    INFO("seed ", seed);
    const Instance instance = seed % 3 == 0 ? random_instance(seed) : busy_instance(seed, 10);
    if (const std::optional<Time> optimum = brute_force_optimum(instance)) test(instance, *optimum);
  }
}

}  // namespace samsp::test
