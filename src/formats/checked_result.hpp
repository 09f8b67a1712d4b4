// A stored result, held against its instance before anyone sees it.
#pragma once

#include <filesystem>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// Its schedule, if it has one, has passed the checker, and its makespan is the checker's. A status
/// or a bound that the schedule contradicts is dropped. Throws `InputError` at a violation.
Result read_checked_result(const Instance& instance, const std::filesystem::path& file);

}  // namespace samsp
