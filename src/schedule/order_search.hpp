// Simulated annealing over the order in which whole tests are placed, and over their pacing.
//
// A move changes the order from some position on, so only the rest is placed again, from a saved
// timetable. Before any move, a few orders are tried with pacings that treat all tests alike. The
// very first is a priority rule: by deadline, then by release, and otherwise an even mix.
#pragma once

#include <deque>

#include "schedule/annealing.hpp"
#include "schedule/test_placer.hpp"

namespace samsp {

class OrderSearch {
 public:
  /// Places the tests that are absent from `fixed` around the others. All must be small.
  OrderSearch(const Project& project, const Analysis& analysis, PartialSolution fixed,
              std::uint64_t seed, const Budget& budget);

  /// Tries this order, with a group for each test, before any more moves.
  void suggest(const std::vector<int>& groups);
  /// False if no order can be placed.
  bool ready() const { return !suggested_.empty() || !cheapest_.empty(); }
  /// Places about so many activities, and at least one order. Returns any new best schedule.
  std::optional<Solution> run(std::int64_t effort, const Budget& budget);

 private:
  struct Entry {
    int kind = 0;
    /// It begins at least this long after the test before it. Below 0, it may fill an earlier gap.
    Ticks pause = -far_off;
    Pacing pacing;
  };
  using Order = std::vector<Entry>;
  /// What the tests so far leave for the next.
  struct Prefix {
    Timetable timetable;
    /// When the last test began, and the latest that any did.
    Ticks begin = 0;
    Ticks front = 0;
    Costs costs;
    /// Sums over the tests.
    double begins = 0;
    double lateness = 0;
    /// That of the last test that has one.
    int tube = -1;
  };
  /// An order, with the prefix before every few positions and the front after each.
  struct State {
    Order order;
    std::vector<Prefix> prefixes;
    std::vector<Ticks> fronts;
  };
  /// Positions in an order, both included.
  struct Range {
    int first = 0;
    int last = 0;
  };

  template <class Key>
  void suggest_by(Key key);
  void gather_tubes();
  bool place(int position, Prefix& prefix);
  bool place_or_defer(int position, Prefix& prefix);
  /// Places the trial from its first change on. Infinite if it fails, or falls far behind.
  double evaluate(Range changed, bool defers = false);
  void accept(int first, double cost);
  Ticks some_time();
  Entry some_pacing();
  void repace(Range range);
  Range shake();
  void try_start();
  void try_move();
  Solution solution_of(Order order);

  const Project& project_;
  Random random_;
  PartialSolution fixed_;
  Catalogue catalogue_;
  TestPlacer placer_;
  int tests_ = 0;
  /// The mean time from one test to the next, which is the unit of pauses and temperatures.
  double interval_ = 1;
  /// How far back a test may fill a gap.
  Ticks reach_back_ = 1;
  /// Uses that fill a track alone. The first is none.
  std::vector<const Reservation*> spacings_{nullptr};
  PenalisedObjective objective_;
  Cooling cooling_;
  /// Of the current call to `run`.
  std::int64_t effort_ = 0;
  Budget budget_;

  /// Orders that wait to be tried, and how many pacings of the first have been.
  std::deque<Order> suggested_;
  int pacings_tried_ = 0;
  State current_;
  State trial_;
  Prefix prefix_;
  double cost_;
  double least_cost_;
  Order cheapest_;
  /// Empty once it has been returned.
  Order record_;
};

}  // namespace samsp
