#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::vector<std::vector<std::string>> titles_and_rows(const Table& table) {
  std::vector<std::vector<std::string>> lines(1);
  for (const Column& column : table.columns) lines[0].push_back(column.title);
  lines.insert(lines.end(), table.rows.begin(), table.rows.end());
  return lines;
}

std::string csv_text_cell(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool formula =
      first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string::npos;
  // Spreadsheets in some languages also split at semicolons and tabs.
  if (!formula && text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace

int display_width(std::string_view text) {
  // {fmt} pads by display width, so the padding tells the width.
  const std::size_t field = 2 * text.size() + 1;
  return static_cast<int>(field + text.size() - fmt::formatted_size("{:{}}", text, field));
}

std::string table_text(const Table& table) {
  std::vector<std::vector<std::string>> lines = titles_and_rows(table);
  std::vector<int> widths(table.columns.size());
  for (std::vector<std::string>& cells : lines) {
    for (int c = 0; c < count_of(cells); ++c) {
      cells[c] = printable(cells[c]);
      widths[c] = std::max(widths[c], display_width(cells[c]));
    }
  }
  std::string text;
  for (const std::vector<std::string>& cells : lines) {
    std::string line;
    for (int c = 0; c < count_of(cells); ++c) {
      const std::string padding(widths[c] - display_width(cells[c]), ' ');
      line += (table.columns[c].numeric ? padding + cells[c] : cells[c] + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string table_csv(const Table& table) {
  std::string csv;
  bool titles = true;
  for (const std::vector<std::string>& cells : titles_and_rows(table)) {
    for (int c = 0; c < count_of(cells); ++c) {
      if (c > 0) csv += ',';
      csv += table.columns[c].numeric && !titles ? cells[c] : csv_text_cell(cells[c]);
    }
    csv += '\n';
    titles = false;
  }
  return csv;
}

}  // namespace samsp
