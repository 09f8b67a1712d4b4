// What a controller needs to run a cycle: for each resource, its uses in the order of their phases.
#pragma once

#include "model/instance.hpp"
#include "report/table.hpp"

namespace samsp {

/// A spreadsheet gets bare numbers, and people get times in their units.
Table timing_table(const Instance& instance, const Schedule& cycle, bool for_people);

}  // namespace samsp
