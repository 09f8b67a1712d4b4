// Enters schedules in results, and compares them.
#pragma once

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// Of the tests that count in figures.
bool weights_differ(const Instance& instance);

/// What the workload asks for where no objective is named: due times are to be met, and heavier
/// tests to go first. The turnaround also serves where a figure of it is what matters.
Goal default_goal(const Instance& instance, bool turnaround_matters = false);

/// With a score for each criterion, and no bounds.
Result blank_result(const Instance& instance);

/// The values of the goal's criteria, in order. The smaller list belongs to the better schedule.
std::vector<Time> values_of(const Instance& instance, const Schedule& schedule, Time makespan);
/// The same for a result. Empty without a schedule.
std::vector<Time> values_of(const Result& result);

/// Puts a checked schedule, with an arm for each use, and its values into the result. It leaves the
/// bounds and the status.
void take_schedule(Result& result, const Instance& instance, Schedule schedule, Time makespan);

}  // namespace samsp
