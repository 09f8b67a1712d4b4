// Puts what a job has missing back into the orders, step by step, by a depth-first search over the
// gaps. The other jobs slide to make room.
#pragma once

#include <optional>

#include "schedule/graph/order_graph.hpp"

namespace samsp {

class Insertion {
 public:
  using Gap = OrderGraph::Gap;
  struct Choice {
    int entry = -1;
    Gap gap;
  };
  struct Limits {
    /// How far from where a use could be it looks for gaps.
    Ticks reach = 0;
    /// Of the cost.
    double most_rise = 0;
    Choice forbidden;
    /// Where no way places all, it takes the one that gets furthest; and it tries ways in a random
    /// order if their costs differ by less than this.
    std::optional<double> noise;
  };

  Insertion(const Tuning& tuning, GraphTimes& times, OrderGraph& orders, Random& random)
      : tuning_(tuning), times_(times), orders_(orders), random_(random) {}

  /// Takes the cheapest way that it finds. False if there is none within the limits.
  bool insert(const OrderGraph::Job& job, const Limits& limits);
  /// The gaps that it has tried, in all calls.
  std::int64_t trials() const { return trials_; }

 private:
  /// One way to place the entries of a step: some of `choices_`.
  struct Way {
    double rise = 0;
    /// The rise with some noise, which also breaks ties.
    double key = 0;
    int first = 0;
    int last = 0;
  };

  void descend(int entry, int discrepancies);
  /// Adds to `ways_` all that place the entries from `entry` up to `last`.
  void list_ways(int entry, int last);
  void try_gaps(int entry, int last, int arm);
  bool try_gap(int entry, int last, Gap gap);
  bool apply(Choice choice);

  const Tuning& tuning_;
  GraphTimes& times_;
  OrderGraph& orders_;
  Random& random_;
  std::int64_t trials_ = 0;

  const OrderGraph::Job* job_ = nullptr;
  Limits limits_;
  std::int64_t last_trial_ = 0;
  /// The choices so far, of which those from `step_begin_` on are the current step's.
  std::vector<Choice> path_;
  int step_begin_ = 0;
  int first_way_ = 0;
  std::vector<Choice> best_;
  /// The entry that `best_` reaches.
  int reached_ = 0;
  std::vector<Way> ways_;
  std::vector<Choice> choices_;
};

}  // namespace samsp
