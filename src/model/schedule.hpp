// Start times, in the terms of the instance as it was read.
#pragma once

#include <string>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

struct Schedule {
  /// By type, copy (from 0) and activity.
  std::vector<std::vector<std::vector<Time>>> starts;
};

/// One line of a result file. It may name anything.
struct ScheduleEntry {
  std::string type;
  std::int64_t copy = 1;  ///< From 1.
  std::string activity;
  Time start = 0;
};

}  // namespace samsp
