// What a round of sliding insertion takes out, and where it is to go.
#pragma once

#include <map>

#include "schedule/graph/order_graph.hpp"

namespace samsp {

/// The entries [first, last) of one job, and the time at which the first of them is to begin.
struct Removal {
  int first = 0;
  int last = 0;
  Ticks target = 0;
};

class RemovalChooser {
 public:
  RemovalChooser(const Tuning& tuning, const GraphTimes& times, const OrderGraph& orders,
                 Random& random);

  /// All of a job, to stay where it is.
  Removal whole(int job) const;
  /// Jobs, or runs of their steps, around the given one. With `reaches_far`, one from elsewhere may
  /// join them. They come in the order in which to insert them.
  void choose(int job, bool reaches_far, std::vector<Removal>& removals);

 private:
  /// -1 if it is no activity, or its job has nothing to place or is among the removals.
  int free_job_of(int node, const std::vector<Removal>& removals) const;
  Removal steps_around(int job, int node);
  int near_rank(int centre, double spread);
  void add_tubes(std::vector<Removal>& removals);

  const Tuning& tuning_;
  const GraphTimes& times_;
  const OrderGraph& orders_;
  Random& random_;
  /// By activity.
  std::vector<int> jobs_;
  double nodes_per_job_;
  /// By tube, its jobs.
  std::map<int, std::vector<int>> tubes_;
};

}  // namespace samsp
