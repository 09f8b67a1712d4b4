// The first sheet of an Excel workbook.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet.hpp"

namespace samsp {

/// A row's line is its number in the sheet, and all rows are equally long. Empty rows are left out.
/// Throws `InputError` with file, row and cause.
std::vector<SheetRow> read_xlsx(std::string_view bytes, const std::string& file);

}  // namespace samsp
