// A lower bound by Lagrangian relaxation of the capacities.
//
// Give each cumulative a price at each time. In a valid schedule the tests together pay at most the
// price of all the room that there is. So if the cheapest placements of the tests, each taken
// alone, cost more than that, no schedule fits the horizon. This sees what sums of work cannot:
// that a storage fills only as fast as an arm feeds it, or that an arm idles until the first stay
// ends.
//
// Prices rise where the cheapest placements overload a cumulative. That search is in floating point
// and may be as poor as it likes: the comparison itself is in integers.
#pragma once

#include <vector>

#include "bounds/relaxed_test.hpp"

namespace samsp {

constexpr Features lagrangian_supports = rcpsp_cu | Feature::packs | real_machines | Feature::past;

class LagrangianRelaxation {
 public:
  /// The analysis has no contradiction.
  LagrangianRelaxation(const Project& project, const Analysis& analysis);

  /// Tries one set of prices on a horizon from `lower` to `highest`. Returns a lower bound, which
  /// is `lower` unless that horizon is refuted. Throws `Stopped`.
  Ticks round(Ticks lower, Ticks highest, const Budget& budget);
  /// Rounds since the last refutation.
  int idle_rounds() const { return idle_; }
  /// The groups of the tests, in the order in which the relaxation has lately begun them.
  std::vector<int> order() const;

 private:
  /// One price, as the logarithm of its part in the whole, with the moments of its gradient.
  struct Ascent {
    float level = 0;
    float mean = 0;
    float square = 0;
  };

  /// False if the windows alone refute the horizon.
  bool aim_at(Ticks horizon, const Budget& budget);
  /// Returns the price of all the room.
  Work set_prices();
  /// Returns what the tests pay at least.
  Work place_tests(const Budget& budget);
  void ascend();

  const Project& project_;
  const Analysis& analysis_;
  const Tuning& tuning_;
  std::vector<bool> priced_;
  std::vector<RelaxedTest> tests_;
  int steps_ = 0;

  Ticks horizon_ = -1;
  Ticks wanted_ = 0;
  Ticks stride_ = 0;
  double sharpness_;
  int idle_ = 0;
  int rounds_at_horizon_ = 0;
  Multipliers multipliers_;
  RelaxedTest::Tables tables_;
  /// By cumulative and cell.
  std::vector<std::vector<Ascent>> ascents_;
  std::vector<std::vector<double>> loads_;
  /// By group and part of the horizon: how many tests have lately begun there.
  std::vector<std::vector<double>> begins_;
};

}  // namespace samsp
