// Improves the best schedule by queries that let every activity move, but only a little.
#pragma once

#include "search/asker.hpp"

namespace samsp {

class CorridorSearch {
 public:
  /// Needs the tuned frame.
  explicit CorridorSearch(const Asker& asker) : asker_(asker) {}

  /// Around the present schedule, the corridor has outgrown the horizon or a modest query.
  bool exhausted() const { return outgrown_ && horizon_ == asker_.standing.highest_open(); }

  /// One query for a step less than the best schedule, which must exist. The corridor widens by
  /// half after each failure, and is narrow again around a new schedule.
  void try_next(double seconds);

 private:
  const Asker& asker_;
  /// The horizon that `radius_` and `outgrown_` speak of.
  Time horizon_ = -1;
  Time radius_ = 0;
  bool outgrown_ = false;
};

}  // namespace samsp
