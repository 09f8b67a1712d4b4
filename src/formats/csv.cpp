#include "formats/csv.hpp"

#include <csv.h>

#include <memory>

#include "support/text.hpp"

namespace samsp {

std::vector<SheetRow> split_csv(std::string_view text, const std::string& file, char separator) {
  csv_parser parser{};
  csv_init(&parser, CSV_REPALL_NL);
  const std::unique_ptr<csv_parser, decltype(&csv_free)> cleanup(&parser, csv_free);
  if (text.starts_with("sep=") && text.find('\n') == 5) {
    separator = text[4];
    text.remove_prefix(5);
  }
  csv_set_delim(&parser, separator);
  // The last row is the one that is being read.
  std::vector<SheetRow> rows(1);
  const auto add_cell = [](void* cell, std::size_t size, void* all) {
    static_cast<decltype(&rows)>(all)->back().cells.emplace_back(
        trimmed({static_cast<char*>(cell), size}));
  };
  const auto end_row = [](int, void* all) { static_cast<decltype(&rows)>(all)->emplace_back(); };
  // The parser counts no lines, so it gets one at a time.
  for (int number = 0; const std::string_view line : split(text, '\n')) {
    const bool opens_row = rows.back().origin.line == 0;
    if (++number; opens_row) rows.back().origin = {file, number};
    // A stray quotation mark does no harm within one line. Beyond it, it would swallow rows.
    csv_set_opts(&parser, CSV_REPALL_NL | (opens_row ? 0 : CSV_STRICT));
    if (csv_parse(&parser, line.data(), line.size(), add_cell, end_row, &rows) < line.size()) break;
    csv_parse(&parser, "\n", 1, add_cell, end_row, &rows);
  }
  if (rows.back().origin.line > 0)
    throw InputError(rows.back().origin, "a quotation mark is never closed");
  std::erase_if(rows, [](const SheetRow& row) { return row.cells.size() < 2 && row.is_empty(); });
  return rows;
}

}  // namespace samsp
