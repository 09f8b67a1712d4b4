#include "formats/sheet.hpp"

#include <fmt/format.h>
#include <tuple>

#include "formats/csv.hpp"
#include "formats/decimal.hpp"
#include "formats/xlsx.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using RowScore = std::function<int(const SheetRow&)>;

std::vector<SheetRow> without_title(std::vector<SheetRow> rows, const RowScore& score) {
  constexpr int most_title_rows = 50;
  const auto last = rows.begin() + std::min(count_of(rows), most_title_rows);
  rows.erase(rows.begin(), std::ranges::max_element(rows.begin(), last, {}, score));
  return rows;
}

/// With the separator that gives the best headings.
std::vector<SheetRow> headed_csv(const std::string& text, const std::string& file,
                                 const RowScore& score) {
  std::vector<SheetRow> best;
  std::tuple<int, std::size_t, std::ptrdiff_t> best_merit;
  std::exception_ptr failure;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<SheetRow> rows;
    try {
      rows = without_title(split_csv(text, file, separator), score);
    } catch (const InputError&) {
      failure = std::current_exception();
    }
    if (rows.empty()) continue;
    // With one column, a decimal comma must not pass for the separator.
    const auto ragged = std::ranges::count_if(
        rows, [&](const SheetRow& row) { return row.cells.size() > rows[0].cells.size(); });
    const std::tuple merit(score(rows[0]), rows[0].cells.size(), -ragged);
    if (merit <= best_merit) continue;
    best_merit = merit;
    best = std::move(rows);
  }
  if (failure && std::get<0>(best_merit) == 0) std::rethrow_exception(failure);
  return best;
}

void require_headings_over(const SheetRow& row, const SheetRow& headings) {
  for (int column = 0; column < count_of(row.cells); ++column) {
    const std::string& cell = row.cells[column];
    if (cell.empty() || !headings.cell(column).empty()) continue;
    throw InputError(row.origin,
                     fmt::format("column {} has no heading, but holds {}; give it one, or if a "
                                 "cell has a comma in it, put that cell in quotes",
                                 column + 1, in_quotes(cell)));
  }
}

}  // namespace

const std::string& SheetRow::cell(int column) const {
  static const std::string empty;
  return column < count_of(cells) ? cells[column] : empty;
}

const std::string& SheetRow::value(int column) const {
  const std::string& text = cell(column);
  if (text.starts_with('#') &&
      (text.ends_with('!') || text.ends_with('?') || text == "#N/A" || text.starts_with("###")))
    throw InputError(origin, fmt::format("the cell in column {} {}", column + 1,
                                         text == uncalculated
                                             ? "has a formula that was never calculated; open the "
                                               "file in a spreadsheet, recalculate it, and save it"
                                             : "holds the error " + in_quotes(text)));
  return text;
}

std::vector<SheetRow> read_sheet(const std::filesystem::path& file, const RowScore& score) {
  const std::string bytes = read_file(file, limits::instance_bytes);
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError({file.string()},
                     "this is an .xls file, or one with a password; save it as .xlsx or as CSV");
  std::vector<SheetRow> rows =
      bytes.starts_with("PK\x03\x04")
          ? without_title(read_xlsx(bytes, file.string()), score)
          : headed_csv(decode_text(bytes, file.string()), file.string(), score);
  // Without known headings the caller has the better message.
  if (rows.empty() || score(rows[0]) == 0) return rows;
  for (std::string& heading : rows[0].cells) std::ranges::replace(heading, '\n', ' ');
  // pandas numbers its rows in a first column without a heading.
  int index = 0;
  if (rows[0].cell(0).empty() &&
      std::all_of(rows.begin() + 1, rows.end(), [&](const SheetRow& row) {
        return row.is_empty() || row.cell(0) == std::to_string(index++);
      })) {
    for (SheetRow& row : rows) row.cells[0].clear();
  }
  for (const SheetRow& row : rows) require_headings_over(row, rows[0]);
  return rows;
}

void settle_separators(std::span<SheetRow> rows, int column, bool is_money) {
  const auto readings_of = [&](const SheetRow& row) {
    return decimal_readings(is_money ? without_currency(row.cell(column)) : row.cell(column));
  };
  bool point_fits = true;
  bool comma_fits = true;
  for (const SheetRow& row : rows) {
    const auto [by_point, by_comma] = readings_of(row);
    if (row.numbers.contains(column) || (!by_point && !by_comma)) continue;
    point_fits = point_fits && by_point;
    comma_fits = comma_fits && by_comma;
  }
  for (SheetRow& row : rows) {
    const auto [by_point, by_comma] = readings_of(row);
    const bool is_stored = row.numbers.contains(column);
    const std::optional<std::string>& settled = is_stored || point_fits ? by_point : by_comma;
    if (settled && (is_stored || point_fits != comma_fits)) row.cells[column] = *settled;
  }
}

}  // namespace samsp
