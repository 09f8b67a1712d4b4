// The least that one test pays, on its own, when each limit has a price at each time.
//
// Only a spanning tree of the test's lags is kept, and times are rounded to cells in the safe
// direction. Dynamic programming over that tree is exact in integers, so no schedule has a test
// that pays less. It keeps clocks and breaks, and costs steps * cells.
#pragma once

#include <cstdint>
#include <vector>

#include "model/costs.hpp"
#include "temporal/allowed_starts.hpp"
#include "temporal/windows.hpp"

namespace samsp {

/// What a unit of each limit costs during the last tick of each cell.
struct Multipliers {
  Ticks cell = 1;
  int cells = 0;
  /// By limit: the price of the first 0 to `cells` cells.
  std::vector<std::vector<std::int64_t>> sums;
  /// The price of a unit of an objective that is a sum over the tests, or else 0.
  std::int64_t value_price = 0;
};

/// A test in one choice of modes.
class RelaxedTest {
 public:
  /// By node of the tree and cell. One may serve many tests in turn.
  struct Tables {
    std::vector<std::vector<std::int64_t>> costs;
    std::vector<std::vector<int>> choices;
    std::vector<std::vector<double>> masses;
    std::vector<int> queue;
  };
  /// Far above any sum of prices.
  static constexpr std::int64_t unaffordable = INT64_MAX / 8;

  /// `options` are by decision. Without them, only what all modes need counts.
  RelaxedTest(const Project& project, const Analysis& analysis, int group,
              const std::vector<const Cumulative*>& priced, const std::vector<int>& options);

  int size() const { return count_of(nodes_); }
  /// `earliest` and `latest` are by step. The test ends by `last_end`.
  void confine(const Starts& earliest, const Starts& latest, Ticks last_end, Ticks cell);
  std::int64_t cheapest(const Multipliers& multipliers, Tables& tables) const;

  /// After `cheapest`, gives each placement a mass: 1 if it costs `least`, and 1/e as much for each
  /// `softness` more. Returns their sum.
  double weigh(std::int64_t least, double softness, Tables& tables) const;
  /// Adds the changes of load that those masses make, times the factor, to `changes`, and the mass
  /// that begins in each cell to `begins`.
  void spread(const Multipliers& multipliers, double factor, Tables& tables,
              std::vector<std::vector<double>>& changes, std::vector<double>& begins) const;

 private:
  /// The load rises by `weight`, which may be negative.
  struct Change {
    int limit = 0;
    Ticks offset = 0;
    Amount weight = 0;
  };
  /// Steps at fixed distances from the first of them.
  struct Node {
    int step = 0;
    std::vector<Change> changes;
    AllowedStarts allowed;
    /// The least time to the test's end.
    Ticks tail = 0;
    /// The test's cost is counted here.
    bool is_last = false;
    /// It comes earlier in `nodes_`.
    int parent = 0;
    /// The least and the most time from the parent.
    Ticks there = 0;
    Ticks back = 0;
    /// The rest counts cells: the window, and those two times.
    int first = 0;
    int last = 0;
    int least = 0;
    int most = 0;

    int width() const { return last - first + 1; }
  };

  void add_nodes(const Project& project, const Closure& closure, const std::vector<int>& options,
                 std::vector<Event>& places);
  void choose_root(const Closure& closure);
  void grow_tree(const Closure& closure);
  /// Calls `visit(index in the window, first cell from which the change counts)`.
  template <class Visit>
  static void for_each_cell(const Multipliers& multipliers, const Node& node, const Change& change,
                            Visit visit);
  void fill_costs(const Multipliers& multipliers, const Node& node,
                  std::vector<std::int64_t>& costs) const;
  void pass_up(int child, Tables& tables) const;

  const Group& group_;
  Criterion criterion_;
  std::vector<Node> nodes_;
  /// By limit: the weight of the intervals that began before time 0.
  std::vector<Amount> initial_;
};

}  // namespace samsp
