// What a schedule is judged by: the laboratory's figures, and the objectives. Like the checker,
// this reads the instance as written. History and housekeeping count in none of them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// From a test's release, or in a cycle its first start, to the end of its last activity.
struct Turnaround {
  /// Or tubes. The figures mean nothing without any.
  int tests = 0;
  double mean = 0;
  /// The least time within which nine tests in ten are done.
  Time percentile_90 = 0;
  Time longest = 0;
  double median = 0;
  /// The share of those with a due time that end by it.
  std::optional<double> on_time;
};

/// Whose turnaround is meant. A test is urgent if its weight is above 1, and a tube if a test is.
struct Cohort {
  enum class Priority { all, urgent, routine };

  bool is_of_tubes = false;
  Priority priority = Priority::all;

  bool has(bool is_urgent) const {
    return priority != (is_urgent ? Priority::routine : Priority::urgent);
  }
};

constexpr bool is_urgent(Amount weight) { return weight > 1; }

/// One test or tube, from its release, or in a cycle its first start, to its result.
struct Passage {
  Time arrival = 0;
  Time end = 0;
  bool is_urgent = false;
  /// Nothing without a due time.
  std::optional<bool> is_on_time;
};

/// A schedule's passages, from which all figures of turnaround follow.
class Passages {
 public:
  Passages(const Instance& instance, const Schedule& schedule);

  /// Of one of the instance's `days`, or of all.
  std::vector<Passage> of(Cohort cohort, std::optional<int> day = std::nullopt) const;
  Turnaround turnaround(Cohort cohort, std::optional<int> day = std::nullopt) const;

 private:
  /// Of tests and of tubes, by day.
  std::array<std::vector<std::vector<Passage>>, 2> by_day_;
};

inline Turnaround turnaround_of(const Instance& instance, const Schedule& schedule, Cohort cohort) {
  return Passages(instance, schedule).turnaround(cohort);
}

/// Orders arrive on several dates.
inline bool has_days(const Instance& instance) { return instance.days.size() > 1; }

/// The one that holds this time, or else the first.
int day_at(const Instance& instance, Time time);

/// Such as `tube_urgent_p90`: perhaps `tube`, perhaps `urgent` or `routine`, and a measure.
struct FigureName {
  enum class Measure { mean, median, p90, max, on_time };

  Cohort cohort;
  Measure measure = Measure::mean;

  std::string text() const;
  /// Its schedules have this figure.
  bool applies_to(const Instance& instance) const;
  /// Nothing where there are no such tests.
  std::optional<double> in(const Turnaround& turnaround) const;
};

/// Each cohort's follow each other.
std::vector<FigureName> figure_names();

/// Of all tests, or of those of one type. A test without activities counts in none.
struct Figures {
  /// -1: all.
  int type = -1;
  /// Over the period or the makespan; with housekeeping, only until the last other test ends.
  /// Nothing if that is 0.
  std::optional<double> tests_per_unit;
  Time first_result = 0;
  Turnaround turnaround;
};

bool has_housekeeping(const Instance& instance);

/// First those of all tests, then those of each type that has some. Empty without tests.
std::vector<Figures> figures_of(const Instance& instance, const Schedule& schedule, Time makespan);

/// Of a schedule that has the workload's shape. It stops at the limit on values.
Time value_of(const Instance& instance, const Schedule& schedule, Time makespan,
              Criterion criterion);

/// How many of the instance's units of time make an hour, if its unit is one of time.
std::optional<double> units_per_hour(const Instance& instance);

}  // namespace samsp
