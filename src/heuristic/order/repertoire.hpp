// The tests that the order search can place. One with modes comes in variants: each a choice for
// all of its decisions, and so a test without modes.
#pragma once

#include <vector>

#include "heuristic/load_profile.hpp"
#include "heuristic/order/outline.hpp"
#include "heuristic/use_sequence.hpp"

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
};

struct Repertoire {
  Repertoire(const Project& project, const Analysis& analysis, std::uint64_t seed,
             const Budget& budget);

  std::vector<Kind> kinds;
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
