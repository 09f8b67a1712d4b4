#include "formats/csv.hpp"

#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {

std::vector<SheetRow> split_csv(std::string text, const std::string& file,
                                std::optional<char> separator) {
  text += '\n';
  if (text.starts_with("sep=") && text.find('\n') == 5) {
    separator = text[4];
    text.erase(0, 5);
  }
  std::vector<SheetRow> rows;
  int line = 1;
  SheetRow row{{""}, {file, line}};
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
      row = {{""}, {file, line}};
    }
  }
  if (quoted) throw InputError(row.origin, "a quotation mark is never closed");
  return rows;
}

std::vector<SheetRow> read_csv(const std::filesystem::path& file, std::size_t most_bytes) {
  return split_csv(decode_text(read_file(file, most_bytes), file.string()), file.string());
}

}  // namespace samsp
