// An earlier schedule, as advice or as the past of a running machine.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// Fills in the workload's plans from the entries of a result. With `now`, what starts before it is
/// kept. Advice that cannot be followed is left out, and the notes that are returned say so. Throws
/// `InputError` if a test is running that the workload does not have.
std::vector<std::string> adopt_plan(Instance& instance, std::vector<ScheduleEntry> entries,
                                    Time period, std::optional<Time> now, const std::string& file);

/// The plan has a start for each activity of the copy.
bool is_planned_whole(const Tests& tests, int copy);

/// Every activity has started, so the plan is the only schedule that there may be.
bool is_all_past(const Instance& instance);

/// Nothing unless every test is planned whole.
std::optional<Schedule> planned_schedule(const Instance& instance);

/// The instance in which every test that is planned whole must keep to its plan. Nothing if there
/// is no advice to follow.
std::optional<Instance> with_plans_kept(const Instance& instance);

}  // namespace samsp
