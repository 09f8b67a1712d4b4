// A result in the laboratory's terms: tests per hour, the first result, and turnaround.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/result.hpp"
#include "report/table.hpp"

namespace samsp {

/// A row for all tests, and one for each type if there are several. No rows without a schedule.
Table laboratory_table(const Instance& instance, const Result& result);

/// For a cycle: its rate, what sets the pace, and how far the rate is from what that allows.
std::string rate_sentence(const Instance& instance, const Result& result);

}  // namespace samsp
