// An earlier schedule, as advice or as the past of a running machine.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// Fills in the workload's plans from the entries of a result. With `now`, what starts before it is
/// kept. The notes that are returned say what does not fit. Throws
/// `InputError` if a test is running that the workload does not have.
std::vector<std::string> adopt_plan(Instance& instance, std::vector<ScheduleEntry> entries,
                                    Time period, std::optional<Time> now, const std::string& file);

/// For a result that is to be checked: gives the instance the actual ends of its entries, if it has
/// any, and the time that it was planned at.
void adopt_actual_ends(Instance& instance, const std::vector<ScheduleEntry>& entries,
                       std::optional<Time> now);

}  // namespace samsp
