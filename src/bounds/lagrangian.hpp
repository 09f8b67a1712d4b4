// A lower bound by Lagrangian relaxation of the capacities.
//
// Give each limit a price at each time. In a valid schedule the tests together pay at most the
// price of all the room that there is. So if the cheapest placements of the tests, each taken
// alone, cost more than that, no schedule fits the horizon. This sees what sums of work cannot:
// that a storage fills only as fast as an arm feeds it, or that an arm idles until the first stay
// ends.
//
// Where the objective is a sum over the tests, each also pays its own part of it. What they then
// pay beyond the price of the room is the bound.
//
// Prices rise where the cheapest placements overload a limit. That search is in floating point and
// may be as poor as it likes: the comparison itself is in integers.
#pragma once

#include <vector>

#include "bounds/relaxed_test.hpp"

namespace samsp {

constexpr Features lagrangian_supports = any_run;

class LagrangianRelaxation {
 public:
  /// The first criterion is the makespan or a sum, and no test is empty.
  static bool suits(const Project& project, const Analysis& analysis);

  /// The analysis has no contradiction.
  LagrangianRelaxation(const Project& project, const Analysis& analysis);

  /// For a sum, call it once: prices reach to this time, and a good schedule has about this value.
  void expect(Ticks makespan, Ticks value, const Budget& budget);
  /// Tries one set of prices, while the values from `lower` to `highest` are open. Returns a lower
  /// bound. Throws `Stopped`.
  Ticks round(Ticks lower, Ticks highest, const Budget& budget);
  /// Rounds since it last gained.
  int idle_rounds() const { return idle_; }
  /// The groups of the tests, in the order in which the relaxation has lately begun them.
  std::vector<int> order() const;

 private:
  /// One price, as a logarithm, with the moments of its gradient.
  struct Ascent {
    float level = 0;
    float mean = 0;
    float square = 0;
  };
  /// Tests that can trade places.
  struct Kind {
    int group = 0;
    int copies = 0;
    /// One for each choice of modes.
    std::vector<RelaxedTest> ways;
    /// By step.
    Starts earliest;
    Starts latest;
    /// For a sum: what a test paid in the last round, which limits how late it is worth looking.
    std::int64_t paid = 0;
    /// By part of the horizon: how many tests have lately begun there.
    std::vector<double> begins;
  };

  bool is_sum() const { return multipliers_.value_price > 0; }
  void confine(const Windows& windows, Ticks horizon);
  /// Returns the price of all the room.
  Work set_prices();
  /// Returns what one of the tests pays at least.
  std::int64_t place(Kind& kind);
  void ascend();
  /// What the tests pay beyond the price of the room. It then changes the prices.
  Work surplus(const Budget& budget);
  Ticks refute(Ticks lower, Ticks highest, const Budget& budget);

  const Project& project_;
  const Analysis& analysis_;
  const Tuning& tuning_;
  std::vector<const Cumulative*> priced_;
  std::vector<Kind> kinds_;
  int steps_ = 0;

  Ticks horizon_ = -1;
  Ticks wanted_ = 0;
  Ticks stride_ = 0;
  /// For a sum: the best, and the last that was a gain worth the name.
  Work best_surplus_ = -limits::value;
  Work noted_surplus_ = -limits::value;
  double sharpness_;
  int idle_ = 0;
  int rounds_at_horizon_ = 0;
  Multipliers multipliers_;
  std::vector<RelaxedTest::Tables> tables_;
  /// By limit and cell.
  std::vector<std::vector<Ascent>> ascents_;
  std::vector<std::vector<double>> loads_;
  std::vector<double> begins_;
};

}  // namespace samsp
