// What a schedule is judged by: the laboratory's figures, and the objectives. Like the checker,
// this reads the instance as written.
#pragma once

#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// From a test's release, or in a cycle its first start, to the end of its last activity.
struct Turnaround {
  int tests = 0;
  double mean = 0;
  /// The least time within which nine tests in ten are done.
  Time percentile_90 = 0;
  Time longest = 0;
};

/// Of all tests, or of those of one type. A test without activities counts in none.
struct Figures {
  /// -1: all.
  int type = -1;
  /// Over the makespan, or the period. Nothing if that is 0.
  std::optional<double> tests_per_unit;
  Time first_result = 0;
  Turnaround turnaround;
};

/// First those of all tests, then those of each type that has some. Empty without tests.
std::vector<Figures> figures_of(const Instance& instance, const Schedule& schedule, Time makespan);

/// Of a schedule that has the workload's shape. It stops at the limit on values.
Time value_of(const Instance& instance, const Schedule& schedule, Time makespan,
              Criterion criterion);

/// How many of the instance's units of time make an hour, if its unit is one of time.
std::optional<double> units_per_hour(const Instance& instance);

}  // namespace samsp
