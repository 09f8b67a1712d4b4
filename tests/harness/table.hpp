// A CSV file of the project's own.
#pragma once

#include "formats/csv.hpp"
#include "harness/sandbox.hpp"

namespace samsp::test {

inline std::vector<SheetRow> read_csv(const std::filesystem::path& file) {
  return split_csv(contents(file), file);
}

}  // namespace samsp::test
