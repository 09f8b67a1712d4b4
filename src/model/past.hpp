// What an instance knows of an earlier schedule.
#pragma once

#include "model/subproblem.hpp"

namespace samsp {

/// The plan has a start for each activity of the copy.
bool is_planned_whole(const Tests& tests, int copy);

/// Every activity has started, so the plan is the only schedule that there may be.
bool is_all_past(const Instance& instance);

/// The copy's type, with the durations that its activities have actually taken. Nothing if none has
/// an actual end.
std::optional<TestType> type_as_run(const Instance& instance, const Tests& tests, int copy);

/// The activity has an actual end, and that has passed. Null stands for one without a plan.
bool has_actually_ended(const Instance& instance, const Planned* planned);

/// The lag is from such an end to a start in the past, so no schedule can keep or break it.
bool is_over(const Instance& instance, const Lag& lag, const TestPlan& plan);

/// The activities that the plans have at another time or in another mode.
int count_moved(const Instance& instance, const Schedule& schedule);

/// Nothing unless every test is planned whole.
std::optional<Schedule> planned_schedule(const Instance& instance);

}  // namespace samsp
