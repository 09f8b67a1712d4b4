// The serial priority-rule schedule: test by test and step by step, each as early as it fits.
//
// When a step misses a maximum lag, or a stay turns out too long for its storage, the step to blame
// is held back and the test is placed again (the unscheduling of Franck, Neumann and Schwindt). A
// step that a storage has no room for waits until another has made some. It may fail, and it takes
// no account of lags that leave `@end`.
#pragma once

#include <optional>
#include <vector>

#include "heuristic/footprint.hpp"

namespace samsp {

class SerialScheduler {
 public:
  SerialScheduler(const Project& project, const Analysis& analysis);

  /// Lower priorities go first; there is one per activity.
  std::optional<Starts> schedule(const std::vector<Ticks>& priorities, const Budget& budget) const;

 private:
  class Run;

  const Project& project_;
  const Analysis& analysis_;
  std::vector<std::vector<Footprint>> footprints_;
};

}  // namespace samsp
