// A table as spreadsheets save it.
#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "model/limits.hpp"
#include "support/errors.hpp"

namespace samsp {

struct CsvRow {
  /// Without the white space round them.
  std::vector<std::string> cells;
  Origin origin;

  bool is_empty() const { return std::ranges::all_of(cells, &std::string::empty); }
};

/// The separator is the one that a first line such as `sep=;` names, or else the first comma,
/// semicolon or tab outside quotes. Blank lines are left out.
/// Throws `InputError` with file, line and cause.
std::vector<CsvRow> read_csv(const std::filesystem::path& file,
                             std::size_t most_bytes = limits::instance_bytes);

/// The headings and the rows under them, of a table that may have a title above it. `score` says
/// how many headings it knows in a row; the separator and the row that score best are taken. No
/// rows if none scores. Throws as `read_csv` does.
std::vector<CsvRow> read_headed_csv(const std::filesystem::path& file,
                                    const std::function<int(const CsvRow&)>& score);

/// Throws `InputError` if the row has something beyond the last heading.
void require_no_surplus(const CsvRow& row, const CsvRow& headings);

}  // namespace samsp
