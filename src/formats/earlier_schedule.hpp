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

}  // namespace samsp
