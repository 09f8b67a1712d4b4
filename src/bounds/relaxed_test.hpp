// The least that one test pays, on its own, when each cumulative has a price at each time.
//
// Only a spanning tree of the test's lags is kept, and times are rounded to cells in the safe
// direction. Dynamic programming over that tree is exact in integers, so no schedule has a test
// that pays less. It costs steps * cells.
#pragma once

#include <cstdint>
#include <vector>

#include "temporal/windows.hpp"

namespace samsp {

/// What a unit of each cumulative costs during the last tick of each cell.
struct Multipliers {
  Ticks cell = 1;
  int cells = 0;
  /// By cumulative: the price of the first 0 to `cells` cells. Empty if it has no prices.
  std::vector<std::vector<std::int64_t>> sums;
};

class RelaxedTest {
 public:
  /// By node of the tree and cell. One may serve many tests in turn.
  struct Tables {
    std::vector<std::vector<std::int64_t>> costs;
    std::vector<std::vector<int>> choices;
    std::vector<std::vector<double>> masses;
    std::vector<int> queue;
  };

  /// `priced` says which cumulatives have prices.
  RelaxedTest(const Project& project, const Analysis& analysis, int group,
              const std::vector<bool>& priced);

  int size() const { return count_of(nodes_); }
  /// Call before `cheapest`, and whenever the cell changes. The windows must not be empty.
  void confine(const Windows& windows, Ticks cell);
  std::int64_t cheapest(const Multipliers& multipliers, Tables& tables) const;

  /// Spreads the copies over placements that cost little more than the `least` that `cheapest` has
  /// just returned: one that costs `softness` more gets 1/e as many. Adds the changes of load that
  /// this makes to `changes`, and the number of copies that begin in each cell to `begins`.
  void spread(const Multipliers& multipliers, std::int64_t least, double softness, Tables& tables,
              std::vector<std::vector<double>>& changes, std::vector<double>& begins) const;

 private:
  /// The load rises by `weight`, which may be negative.
  struct Change {
    int cumulative = 0;
    Ticks offset = 0;
    Amount weight = 0;
  };
  struct Node {
    int step = 0;
    std::vector<Change> changes;
    /// It comes earlier in `nodes_`.
    int parent = 0;
    /// The rest counts cells: the window, and the least and most time from the parent.
    int first = 0;
    int last = 0;
    int least = 0;
    int most = 0;

    int width() const { return last - first + 1; }
  };

  void choose_root();
  void grow_tree();
  /// Calls `visit(index in the window, first cell from which the change counts)`.
  template <class Visit>
  static void for_each_cell(const Multipliers& multipliers, const Node& node, const Change& change,
                            Visit visit);
  void pass_up(int child, Tables& tables) const;

  const Group& group_;
  const Closure& closure_;
  std::vector<Node> nodes_;
  /// By cumulative: the weight of the intervals that began before time 0.
  std::vector<Amount> initial_;
};

}  // namespace samsp
