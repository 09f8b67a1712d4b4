// Rows of cells, written for a terminal, a spreadsheet or a page.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace samsp {

struct Column {
  std::string title;
  /// Its cells are numbers that we wrote, never a user's text.
  bool numeric = false;
};

struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
  /// The rows that a page shows as less than certain.
  std::set<int> tentative;
};

/// Aligned columns; numbers to the right.
std::string table_text(const Table& table);

/// RFC 4180. Text that a spreadsheet would take for a formula gets an apostrophe in front.
std::string table_csv(const Table& table);

/// How many cells of a terminal the UTF-8 text takes.
int display_width(std::string_view text);

}  // namespace samsp
