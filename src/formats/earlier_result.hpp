// What `--from` and `--now` do to an instance.
#pragma once

#include "formats/load.hpp"
#include "formats/result_file.hpp"

namespace samsp {

/// Brings the result of `options.from` to the instance's unit of time, and makes it the plan.
/// Throws `InputError`.
void adopt_earlier_result(Instance& instance, ResultFile earlier, const LoadOptions& options);

}  // namespace samsp
