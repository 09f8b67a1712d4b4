// A table as spreadsheets save it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

struct CsvRow {
  /// Without the white space round them.
  std::vector<std::string> cells;
  Origin origin;
};

/// The separator is the one that a first line such as `sep=;` names, or else the first comma,
/// semicolon or tab outside quotes. Blank lines are left out.
/// Throws `InputError` with file, line and cause.
std::vector<CsvRow> read_csv(const std::filesystem::path& file,
                             std::size_t most_bytes = std::size_t{2} << 20U);

}  // namespace samsp
