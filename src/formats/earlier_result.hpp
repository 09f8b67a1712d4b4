// What `--from` and `--now` do to an instance.
#pragma once

#include "formats/load.hpp"
#include "formats/result_file.hpp"

namespace samsp {

/// Brings the result's times to this unit, if both units are lengths of time. Those that are no
/// whole number of it are rounded up, and the first such start is returned. Throws `InputError`.
std::optional<Time> convert_times(ResultFile& result, const std::string& unit);

/// Reads the actual ends that have a unit or are times of day. Throws `InputError`.
void read_actual_ends(const Instance& instance, ResultFile& result, const LoadOptions& options);

/// Brings the result of `options.from` to the instance's unit of time, and makes it the plan.
/// Throws `InputError`.
void adopt_earlier_result(Instance& instance, ResultFile earlier, const LoadOptions& options);

}  // namespace samsp
