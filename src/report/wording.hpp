// Phrases that the terminal and the pages share.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// "59 s", or "59" if the instance names no unit. Safe for a terminal.
std::string time_text(const Instance& instance, Time time);

/// "1 test", "5 tests".
std::string counted(std::int64_t count, const std::string& one, const std::string& many);

std::vector<std::string> lines_of(const std::string& text);

/// "t1 (Direct reading)", or "t1" without a label.
std::string with_label(const std::string& id, const std::string& label);

std::string capitalised(std::string word);

/// "76%".
std::string percent_text(double share);

/// With the unit, if the criterion has one.
std::string value_text(const Instance& instance, Criterion criterion, Time value);
/// Where the unit of time is not known, a rate counts the tests in so many units.
constexpr int units_per_rate = 1000;
/// "305.1 tests/h", or "84.7 tests/1000".
std::string rate_text(const Instance& instance, double tests_per_unit);
std::string rate_number(double rate);

/// The status, and each criterion's value and bound, in one sentence.
std::string verdict_text(const Instance& instance, const Result& result);

/// The least of 1, 2, 5, 10, 20, ... that cuts the span into at most so many parts.
Time tick_spacing(Time span, int most_parts);

}  // namespace samsp
