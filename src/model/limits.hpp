// The largest instance that is accepted. Within these limits no arithmetic overflows.
#pragma once

#include <cstddef>

#include "support/numbers.hpp"

namespace samsp::limits {

/// Of any duration, lag, release, deadline or horizon, and of the trivial upper bound.
constexpr Time time = 1'000'000'000'000;
/// Of the weights of all tests, times the trivial upper bound.
constexpr Time value = 100'000'000'000'000'000;
/// Of any capacity, amount, level or pack.
constexpr Amount amount = 1'000'000'000;
constexpr int activities = 200'000;
/// The closure of a test type is quadratic in memory and cubic in time.
constexpr int activities_per_type = 2'500;
constexpr int lags_per_type = 200'000;
/// Over all copies in the workload.
constexpr int lags = 2'000'000;
/// Uses, occupations, vacations, modes and clocks, over all copies in the workload.
constexpr int demands = 2'000'000;
/// Of one activity.
constexpr int modes = 1'000;
/// That the uses of one resource name. Changeovers are a table of their pairs.
constexpr int states = 1'000;
/// The capacity of a resource with changeovers.
constexpr int arms = 64;
/// Parameters, resources, storages and test types together.
constexpr int definitions = 10'000;
/// Of an id, a route or a state.
constexpr std::size_t name_bytes = 1'000;

/// Of an instance with its includes. A file counts each time that it is included.
constexpr std::size_t instance_bytes = std::size_t{64} << 20U;
/// Tags and attributes, counted likewise. They, not the bytes, decide the parser's memory.
constexpr int xml_items = 2'000'000;
/// Of the parts of an .xlsx file that are read, unpacked; and of the text in its cells.
constexpr std::size_t workbook_bytes = std::size_t{64} << 20U;
/// Of its first sheet, with the empty ones to the left of others.
constexpr int cells = 2'000'000;
constexpr int tests_in_cell = 200;
constexpr int includes = 1'000;
constexpr int include_depth = 32;
/// It holds the most activities, each with the longest names.
constexpr std::size_t result_bytes = std::size_t{1} << 30U;
constexpr std::size_t certificate_bytes = std::size_t{1} << 20U;
constexpr int json_depth = 64;
constexpr std::size_t query_bytes = std::size_t{512} << 20U;
/// That `compare` asks of one solver for one file, over all its checks; but always one model.
constexpr int model_values = 250'000;

}  // namespace samsp::limits
