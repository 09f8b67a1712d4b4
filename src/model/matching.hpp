// Who is who: which test of a result is which of the workload. Each function renumbers the copies
// in the entries to be the workload's, and adds to the workload the tests that are history.
#pragma once

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

/// For a replan at `Instance::now`. Where both sides have samples, tests are matched by sample and
/// type, and otherwise by copy. A test that the workload lacks is cancelled if it has not started,
/// is history if it has ended, and is otherwise an `InputError`. Returns notes for the user.
std::vector<std::string> match_running_tests(Instance& instance,
                                             std::vector<ScheduleEntry>& entries,
                                             const std::string& file);

/// For a result that is to be checked. It is history that the entries call so. The others keep
/// their numbers, unless those disagree with their samples and the samples fit one to one.
void match_checked_tests(Instance& instance, std::vector<ScheduleEntry>& entries,
                         std::optional<Time> now);

}  // namespace samsp
