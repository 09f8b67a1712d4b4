// The preemptive one-machine bound (Jackson's schedule), on a machine as fast as a cumulative is
// wide.
//
// Any set of intervals needs its earliest head, plus its work over the capacity, plus its least
// tail. Serving the longest tail first finds the best set in n log n.
#pragma once

#include <map>
#include <vector>

#include "temporal/analysis.hpp"

namespace samsp {

struct Load {
  Ticks head = 0;
  Work work = 0;
  Ticks tail = 0;  ///< May be negative.
};

/// Never negative, and cut off far above any horizon. The speed is positive. Reorders the loads.
Ticks one_machine_bound(std::vector<Load>& loads, Amount speed);

/// Of one copy of a bounded interval.
Load load_of(const Project& project, const Analysis& analysis, const Interval& interval, int copy,
             Amount weight);

/// Its intervals. But a use that all modes share, and that lasts as long as they do, comes once for
/// each option.
std::vector<Interval> intervals_by_option(const Project& project, const Cumulative& limit);

/// Gathers loads. Those under the guards of one decision count as one, with the work of its
/// lightest option.
class LeastLoads {
 public:
  explicit LeastLoads(const Project& project) : project_(project) {}

  void add(const Interval& interval, const Load& load);
  std::vector<Load> loads() const;
  Ticks bound(Amount speed) const;

 private:
  struct Alternatives {
    Load load;
    /// By option.
    std::vector<Work> works;
  };

  const Project& project_;
  std::vector<Load> certain_;
  std::map<int, Alternatives> by_decision_;
};

/// Clocked uses of a resource that cannot overlap, and outlast the clock's opening, take a turn
/// each.
Ticks clock_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative);

/// The cumulative's bound on the makespan.
Ticks energy_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative);

}  // namespace samsp
