// The day's orders, from a spreadsheet.
#pragma once

#include <filesystem>
#include <functional>

#include "model/instance.hpp"

namespace samsp {

/// Replaces the workload with an entry per row. `note` is told of columns that are ignored, and may
/// be empty. Throws `InputError` with file, line and cause.
void read_orders(const std::filesystem::path& file, Instance& instance,
                 const std::function<void(const std::string&)>& note);

}  // namespace samsp
