// A result in the laboratory's terms: tests per hour, the first result, and turnaround.
#pragma once

#include <string>
#include <vector>

#include "model/figures.hpp"
#include "model/instance.hpp"
#include "model/result.hpp"
#include "report/table.hpp"

namespace samsp {

/// A row for all tests, and one for each type if there are several. No rows without a schedule.
Table laboratory_table(const Instance& instance, const Result& result);

/// The workload has releases, samples, due times or urgent tests.
bool is_a_day(const Instance& instance);

/// Tests and, where some share a tube, tubes; and urgent and routine apart, where there are both.
/// No rows unless the schedule is of a day.
Table turnaround_table(const Instance& instance, const Result& result);

/// A row for each date. No rows unless there are several.
Table days_table(const Instance& instance, const Passages& passages);

/// A row for each way to run the day, if the result has those.
Table baselines_table(const Instance& instance, const Result& result);

/// "24:10", or "96%".
std::string figure_text(const Instance& instance, FigureName::Measure measure, double figure);

/// For a cycle: its rate, what sets the pace, and how far the rate is from what that allows.
std::string rate_sentence(const Instance& instance, const Result& result);

}  // namespace samsp
