#include "formats/csv.hpp"

#include <fmt/format.h>
#include <optional>
#include <tuple>

#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {

namespace {

std::string csv_text(const std::filesystem::path& file, std::size_t most_bytes) {
  return decode_text(read_file(file, most_bytes), file.string()) + '\n';
}

std::vector<CsvRow> split_csv(std::string text, const std::filesystem::path& file,
                              std::optional<char> separator) {
  if (text.starts_with("sep=") && text.find('\n') == 5) {
    separator = text[4];
    text.erase(0, 5);
  }
  std::vector<CsvRow> rows;
  int line = 1;
  CsvRow row{{""}, {file.string(), line}};
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    line += c == '\n' ? 1 : 0;
    if (!quoted && !separator && (c == ',' || c == ';' || c == '\t')) separator = c;
    if (c == '"' && quoted && text[at + 1] == '"') {
      row.cells.back() += text[++at];
    } else if (c == '"' && (quoted || trimmed(row.cells.back()).empty())) {
      quoted = !quoted;
    } else if (quoted || (c != separator && c != '\n')) {
      row.cells.back() += c;
    } else if (c == separator) {
      row.cells.emplace_back();
    } else {
      for (std::string& cell : row.cells) cell = std::string(trimmed(cell));
      if (row.cells.size() > 1 || !row.cells[0].empty()) rows.push_back(std::move(row));
      row = {{""}, {file.string(), line}};
    }
  }
  if (quoted) throw InputError(row.origin, "a quotation mark is never closed");
  return rows;
}

}  // namespace

std::vector<CsvRow> read_csv(const std::filesystem::path& file, std::size_t most_bytes) {
  return split_csv(csv_text(file, most_bytes), file, std::nullopt);
}

std::vector<CsvRow> read_headed_csv(const std::filesystem::path& file,
                                    const std::function<int(const CsvRow&)>& score) {
  constexpr int most_title_rows = 50;
  const std::string text = csv_text(file, limits::instance_bytes);
  std::vector<CsvRow> best;
  std::tuple<int, std::size_t, std::ptrdiff_t> best_merit;
  std::exception_ptr failure;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<CsvRow> rows;
    try {
      rows = split_csv(text, file, separator);
    } catch (const InputError&) {
      failure = std::current_exception();
    }
    const auto heading = std::ranges::max_element(
        rows.begin(), rows.begin() + std::min(count_of(rows), most_title_rows), {}, score);
    if (rows.empty() || score(*heading) == 0) continue;
    // With one column, a decimal comma must not pass for the separator.
    const auto ragged = std::count_if(heading, rows.end(), [&](const CsvRow& row) {
      return row.cells.size() > heading->cells.size();
    });
    const std::tuple merit(score(*heading), heading->cells.size(), -ragged);
    if (merit <= best_merit) continue;
    best_merit = merit;
    best.assign(heading, rows.end());
  }
  if (best.empty() && failure) std::rethrow_exception(failure);
  return best;
}

void require_no_surplus(const CsvRow& row, const CsvRow& headings) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (row.cells[column].empty() ||
        (column < headings.cells.size() && !headings.cells[column].empty()))
      continue;
    throw InputError(
        row.origin,
        fmt::format(
            "column {} has no heading; if {} is part of a number with a comma, put that in quotes",
            column + 1, in_quotes(row.cells[column])));
  }
}

}  // namespace samsp
