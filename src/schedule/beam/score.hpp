// Ranks a state by a soft maximum of the time that each cumulative still needs.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "schedule/beam/phases.hpp"

namespace samsp::beam {

class Scorer {
 public:
  /// The soft maximum is the norm of power 2^sharpness.
  Scorer(const Phases& phases, int groups, Ticks target, int sharpness);

  /// Of the state that the transitions lead to from time `now`. Positive, and lower is better.
  /// Empty if the state cannot meet the target or a deadline.
  std::optional<float> score(std::span<const Transition* const> transitions,
                             std::span<const int> unopened, Ticks now);

 private:
  /// What the tests of one group still ask of each cumulative.
  struct Remainder {
    Lanes<float> work{};
    Small tail = Small::all(Phase::never_due);
  };

  float need_of(int lane, int delay) const;

  const Phases& phases_;
  Ticks target_;
  int sharpness_;
  std::vector<Remainder> by_group_;
  std::array<std::vector<int>, lane_count> longest_tail_first_;
};

}  // namespace samsp::beam
