// Comma-separated values, as spreadsheets save them.
#pragma once

#include <string>
#include <vector>

#include "formats/sheet.hpp"

namespace samsp {

/// A first line such as `sep=;` overrides the separator. Blank lines are left out. Throws
/// `InputError` with file, line and cause.
std::vector<SheetRow> split_csv(std::string_view text, const std::string& file,
                                char separator = ',');

}  // namespace samsp
