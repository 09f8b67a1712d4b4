// Simulated annealing over the order of whole tests and their pacing.
//
// A move changes the order from some position on, so only the rest is placed again, from a saved
// prefix. The search runs in epochs of growing length, each cooling down from the best order so
// far.
#pragma once

#include <optional>
#include <vector>

#include "heuristic/appraisal.hpp"
#include "heuristic/order/placement.hpp"
#include "support/random.hpp"

namespace samsp::order {

/// It leaves packs unused. A lag from `@end` would tie each test to those that come after it.
constexpr Features supports = one_run.without(Feature::lags_from_end);

/// There are tests to put in order or to add, none of them a large project, and no storage starts
/// overfull.
bool suits(const Project& project, const Analysis& analysis);

class Annealing {
 public:
  Annealing(const Project& project, const Analysis& analysis, std::uint64_t seed,
            const Budget& budget);

  const std::vector<Kind>& kinds() const { return placement_.repertoire().kinds; }
  /// Tries this order of groups with many pacings, before any more moves.
  void suggest(const std::vector<int>& groups);
  /// False if no order that was suggested can be placed.
  bool ready() const { return !suggested_.empty() || !cheapest_.empty(); }
  /// Places about so many tests. Returns a schedule if it has found its best so far.
  std::optional<Solution> run(std::int64_t placements, const Budget& budget);

 private:
  using Order = std::vector<Entry>;
  /// Positions in an order, both included.
  struct Change {
    int first = 0;
    int last = 0;
  };

  Change shake(Order& order);
  void vary(Entry& entry);
  void repace(Order& order, Change change);
  double cost_of(const Prefix& prefix) const;
  /// Places the trial from its first change on. Infinite if it fails, or falls far behind.
  double evaluate(Change change);
  void accept(int first, double cost);
  void try_start();
  void try_move();
  void adopt(const Order& order);
  Solution solution_of(const Order& order);

  const Project& project_;
  const Tuning& tuning_;
  Placement placement_;
  Random random_;
  int tests_ = 0;
  /// The mean time from one test to the next, which is the unit of pauses and temperatures.
  double pace_ = 1;
  std::int64_t placed_ = 0;

  /// Orders of kinds that wait to be tried, and how many pacings of the last one have been.
  std::vector<std::vector<int>> suggested_;
  int pacings_tried_ = 0;

  /// An order, with the prefix before every few positions and the front after each.
  struct Walk {
    Order order;
    std::vector<Prefix> prefixes;
    std::vector<Ticks> begins;
  };
  Walk current_;
  Walk trial_;
  Prefix prefix_;
  double cost_;
  Order cheapest_;
  double least_cost_;
  Appraisal appraisal_;
  Order best_;
  bool has_news_ = false;

  std::int64_t epoch_moves_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace samsp::order
