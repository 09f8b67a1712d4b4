// Phrases that the terminal and the pages share.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/result.hpp"
#include "model/timeline.hpp"
#include "report/times.hpp"

namespace samsp {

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
/// For a reader who has no manual: "weighted sum of turnarounds".
const char* criterion_label(Criterion criterion);

/// Where the unit of time is not known, a rate counts the tests in so many units.
constexpr int units_per_rate = 1000;
/// "305.1 tests/h", or "84.7 tests/1000".
std::string rate_text(const Instance& instance, double tests_per_unit);
std::string rate_number(double rate);

/// "; it rests on 6 actual ends", or empty without any.
std::string actual_ends_clause(const Instance& instance);

/// The status, and each criterion's value and bound, in one sentence.
std::string verdict_text(const Instance& instance, const Result& result);

/// "1.7%", of the lower bound. Empty if that is not known.
std::string gap_text(const Score& score);

/// The value of something that `--set` sets, as a time if it is one.
std::string setting_text(const Instance& instance, const std::string& id, std::int64_t value);
/// "lab with incubator=3, move=4.5 s", or only the name without `--set`.
std::string design_title(const Instance& instance);

/// "TSH #2", or "TSH #2, sample 007".
std::string test_name(const Instance& instance, const Placed& one);

}  // namespace samsp
