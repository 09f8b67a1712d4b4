// What an instance knows of an earlier schedule.
#pragma once

#include "model/subproblem.hpp"

namespace samsp {

/// The plan has a start for each activity of the copy.
bool is_planned_whole(const Tests& tests, int copy);

/// Every activity has started, so the plan is the only schedule that there may be.
bool is_all_past(const Instance& instance);

/// Nothing unless every test is planned whole.
std::optional<Schedule> planned_schedule(const Instance& instance);

}  // namespace samsp
