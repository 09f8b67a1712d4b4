// The starts that each activity may take within a horizon.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"

namespace samsp {

/// Rounds of carrying the bounds of windows along the arcs.
constexpr int window_rounds = 60;

/// By flat node. Both bounds rise along each chain.
struct Windows {
  std::vector<Ticks> earliest;
  std::vector<Ticks> latest;
  /// No schedule fits. The bounds then mean nothing.
  bool empty = false;
};

/// The first of `count` indices for which a test that holds on a prefix fails.
template <class Test>
int prefix_length(int count, Test test) {
  int low = 0;
  while (low < count) {
    const int middle = (low + count) / 2;
    if (test(middle)) {
      low = middle + 1;
    } else {
      count = middle;
    }
  }
  return low;
}

/// Some lag keeps an activity from starting long before `@end`.
bool end_pulls_activities(const Project& project);

/// Unless `@end` pulls activities, it is fixed at its latest time: nothing is lost by that.
Windows windows_within(const Project& project, const Analysis& analysis, Ticks horizon,
                       const Budget& budget);

/// Carries the bounds along the arcs. It may stop short of a fixed point, so whoever relies on the
/// windows still states the arcs.
void propagate(const Project& project, const Analysis& analysis, Windows& windows,
               const Budget& budget);

}  // namespace samsp
