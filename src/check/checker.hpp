// The judge of every schedule. It reads the instance as written, and shares only
// `Changeovers`, `Tubes` and `search_arms` with the search. Tests hold those to a brute force.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/timeline.hpp"

namespace samsp {

/// Sums and differences of starts within this, durations and lags all fit in 64 bits.
constexpr Time farthest_start = 1'000'000'000'000'000'000;

struct Violation {
  /// "entry", "start", "lag", "release", "deadline", "resource", "storage", "same-mode",
  /// "changeover", "break", "clock", "samples", "past", "order" or "bound".
  std::string rule;
  std::string message;
  Origin origin;
  /// As the user wrote it, where that is not the rule.
  std::string element;

  /// Of a resource's or a storage's rule: which one, and the time [from, until) in which it is
  /// broken.
  struct Extent {
    int resource = -1;
    int storage = -1;
    Time from = 0;
    Time until = 0;
  } extent;
};

struct Check {
  std::vector<Violation> violations;
  /// The earliest time for `@end`: no earlier than any activity's end or any lag into it allows.
  Time makespan = 0;
  /// What actual ends have broken wholly before `Instance::now`. The schedule is valid all the
  /// same.
  std::vector<Violation> excused;

  bool valid() const { return violations.empty(); }
};

/// As messages give it: 'load' of 't1' #2. The copy counts from 1.
std::string activity_name(const std::string& type, std::int64_t copy, const std::string& activity);
std::string activity_name(const Instance& instance, const Placed& one);

/// Lists every violation. A schedule of another shape than the workload's is one violation.
Check check_schedule(const Instance& instance, const Schedule& schedule);

struct CheckedEntries {
  Check check;
  /// Present if the entries name each activity of the workload exactly once.
  std::optional<Schedule> schedule;
};

/// Missing, repeated and unknown entries are violations too.
CheckedEntries check_entries(const Instance& instance, const std::vector<ScheduleEntry>& entries,
                             Time period = 0);

}  // namespace samsp
