// What a resource's changeovers and breaks imply for its uses, and for the makespan.
#pragma once

#include <vector>

#include "presolve/cumulative.hpp"
#include "support/budget.hpp"

namespace samsp {

struct Analysis;

/// The uses of a resource with breaks or changeovers.
struct Tended {
  int resource = 0;
  std::vector<Interval> uses;
  /// By pair of states: the least time from a use to any later one. It is shorter than the
  /// changeover where other uses in between save more than they take.
  std::vector<Ticks> least;
};

std::vector<Tended> tended_resources(const Project& project, const Budget& budget);

/// The energy bound with each use lengthened by the least changeover that can come before it, or
/// by the least that can come after.
Ticks changeover_bound(const Project& project, const Analysis& analysis, const Tended& tended);

/// The energy bound in a time that stands still during the breaks.
Ticks break_bound(const Project& project, const Analysis& analysis, const Tended& tended);

}  // namespace samsp
