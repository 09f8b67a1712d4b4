// A table that a person made, from a CSV or an .xlsx file.
#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

/// Stands for a formula that has no value of its own.
constexpr std::string_view uncalculated = "#UNCALCULATED!";

struct SheetRow {
  /// Without the white space round them.
  std::vector<std::string> cells;
  Origin origin;
  /// The columns that the file stores as numbers, in which a point is a decimal point. True for a
  /// length of time, which is written as a time of day is.
  std::map<int, bool> numbers;

  bool is_empty() const { return std::ranges::all_of(cells, &std::string::empty); }
  /// Empty beyond the row's end.
  const std::string& cell(int column) const;
  /// The same, but it throws `InputError` for an error such as `#N/A`.
  const std::string& value(int column) const;
};

/// The headings and the rows under them, of a table that may have a title above it. `score` says
/// how many headings it knows in a row; the row that scores best is taken, or else the first.
/// Throws `InputError` with file, line and cause, also for a cell under no heading.
std::vector<SheetRow> read_sheet(const std::filesystem::path& file,
                                 const std::function<int(const SheetRow&)>& score);

/// If the column's numbers together show which mark parts thousands, writes each of them in a form
/// that has one reading: `1,200` above `1,250,000` becomes `1200`.
void settle_separators(std::span<SheetRow> rows, int column, bool is_money = false);

}  // namespace samsp
