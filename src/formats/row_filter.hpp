// What `--where` keeps of a sheet.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/date_time.hpp"
#include "formats/sheet.hpp"

namespace samsp {

/// The one column that has this heading, in any letter case. Throws `InputError`.
int column_headed(const SheetRow& headings, const std::string& heading);

/// Keeps the first row, which has the headings, and those that meet each `HEADING=A,B` or
/// `HEADING!=A,B`. On a column of dates, a value is a day or `FIRST..LAST`. Tells `note` of each
/// value that no cell has. Throws `InputError`.
void keep_rows_where(std::vector<SheetRow>& rows, const std::vector<std::string>& conditions,
                     const DateOptions& dates, const std::function<void(const std::string&)>& note);

}  // namespace samsp
