// A schedule for a spreadsheet.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// A row per activity, in order of start. Without a schedule, only the titles.
std::string schedule_csv(const Instance& instance, const Result& result);

}  // namespace samsp
