// Improves the best schedule by small queries. All that starts before a window of time stays, all
// that starts after it moves one step earlier, and the solver rearranges what lies within.
#pragma once

#include "heuristic/sampler.hpp"
#include "search/asker.hpp"

namespace samsp {

class WindowSearch {
 public:
  /// Needs the tuned frame.
  explicit WindowSearch(const Asker& asker) : asker_(asker) {}

  /// The windows have outgrown what a small query can hold.
  bool exhausted() const { return exhausted_; }

  /// One query: at the end, at the start, then across the middle; wider after each fruitless pass.
  /// The standing must have a schedule.
  void try_next();

  /// Keeps a schedule's beginning, or with `backward` its ending, and lets the solver redo the
  /// other `width` steps. That is where a beam, which is greedy, loses most.
  void finish(const Found& draft, bool backward, Time width, double seconds) const;

 private:
  const Asker& asker_;
  Time width_ = 60;
  double seconds_ = 0.5;
  int position_ = 0;
  bool exhausted_ = false;
};

}  // namespace samsp
