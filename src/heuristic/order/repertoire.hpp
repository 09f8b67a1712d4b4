// The tests that the order search can place. One with modes comes in variants: each a choice for
// all of its decisions, and so a test without modes.
#pragma once

#include <vector>

#include "heuristic/order/outline.hpp"
#include "heuristic/use_sequence.hpp"
#include "schedule/load_profile.hpp"

namespace samsp::order {

struct Variant {
  Outline outline;
  /// By decision.
  std::vector<int> options;
};

/// Tests that can trade places.
struct Kind {
  /// The group and the copy of each.
  std::vector<std::pair<int, int>> tests;
  /// The quickest first. Where there would be many, a random few.
  std::vector<Variant> variants;
  WeightAndDue weighting;
};

/// Enters one test, with `start_of(step)` and a variant's options.
template <class StartOf>
void enter_test(const Group& group, int copy, StartOf start_of, const std::vector<int>& options,
                Solution& solution) {
  for (int step = 0; step < group.size(); ++step) {
    solution.starts[group.activity(copy, step)] = start_of(step);
    const int decision = group.steps[step].decision;
    if (decision >= 0) solution.modes[group.activity(copy, step)] = options[decision];
  }
}

struct Repertoire {
  Repertoire(const Project& project, const Analysis& analysis, std::uint64_t seed,
             const Budget& budget);

  std::vector<Kind> kinds;
  /// The tests that have begun, each with its plan as its one variant. They are not put in order.
  std::vector<Kind> planned;
  /// -1 for those.
  std::vector<int> kind_of_group;
  /// Before any test is placed.
  std::vector<LoadProfile> profiles;
  /// By resource. Empty if none has changeovers.
  std::vector<UseSequence> sequences;

 private:
  void add_variants(const Project& project, const Analysis& analysis, std::uint64_t seed,
                    const Budget& budget);
  void add_profiles(const Project& project, const Analysis& analysis);
};

}  // namespace samsp::order
