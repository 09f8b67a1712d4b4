// What keeping only a schedule's modes and orders is good for: moving all as early as it can go,
// and repairing a draft. None of this is for cycles.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// A schedule of some tests.
struct PartialSolution {
  Solution solution;
  /// By activity. Empty if all are there.
  std::vector<bool> is_absent;

  static PartialSolution none_of(const Project& project) {
    return {blank_solution(project), std::vector(project.activity_count, true)};
  }
  bool has(int activity) const { return is_absent.empty() || !is_absent[activity]; }
  bool has(const Group& group, int copy) const {
    return group.size() == 0 || has(group.activity(copy, 0));
  }
};

/// Each activity as early as its orders allow, but none before `earliest`, if that is given. The
/// result is valid even if the schedule was not. Nothing if the orders allow no times.
std::optional<Solution> slid_left(const Project& project, const Analysis& analysis,
                                  const PartialSolution& schedule, const Starts& earliest = {});

/// The latest starts that the orders of a valid schedule allow, up to these. Empty if they are not
/// found.
Starts latest_in_order(const Project& project, const Analysis& analysis, const Solution& schedule,
                       const Starts& latest);

/// A timetable knows no lags from `@end`, no kept order, no storage that starts beyond its limits,
/// and of tubes only that they follow each other. What it places is then a draft until it has been
/// slid left.
bool timetable_only_drafts(const Project& project, const Analysis& analysis);

}  // namespace samsp
