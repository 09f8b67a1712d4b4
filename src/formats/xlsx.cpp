#include "formats/xlsx.hpp"

#include <fmt/format.h>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "formats/xlsx_number.hpp"
#include "formats/zip_archive.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "support/decode.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Programs differ in the prefixes that they give the namespaces.
std::string_view unprefixed(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return unprefixed(child.name()) == name; });
}

/// Its runs of differently styled text are joined.
std::string rich_text(pugi::xml_node item) {
  std::string text = child_named(item, "t").text().get();
  for (const pugi::xml_node run : item) {
    if (unprefixed(run.name()) == "r") text += child_named(run, "t").text().get();
  }
  return replaced(text, "_x000D_", "");
}

struct CellPlace {
  int column = 0;  ///< From 0.
  int row = 0;     ///< From 1.
};

/// Of a name such as `B7`.
std::optional<CellPlace> place_named(std::string_view name) {
  const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (letters < 1 || letters > 3) return std::nullopt;
  CellPlace place;
  for (const char letter : name.substr(0, letters)) place.column = 26 * place.column + letter - '@';
  --place.column;
  std::from_chars(name.data() + letters, name.data() + name.size(), place.row);
  return place;
}

class Workbook {
 public:
  Workbook(std::string_view bytes, const std::string& file)
      : archive_(bytes, file, limits::workbook_bytes), file_(file) {}

  std::vector<SheetRow> first_sheet() {
    const std::string sheet_name = read_index();
    const pugi::xml_document sheet = part(sheet_name);
    const pugi::xml_node rows = child_named(sheet.document_element(), "sheetData");
    // Programs that cannot calculate store 0 for each formula, and some ask for a calculation.
    doubts_zeros_ = asks_for_calculation_.value_or(!rows.find_node([](pugi::xml_node node) {
      return unprefixed(node.name()) == "f" &&
             child_named(node.parent(), "v").text().get() != std::string_view("0");
    }));
    for (const pugi::xml_node row : rows) read_row(row);
    require_cells(std::int64_t{width_} * count_of(rows_));
    for (SheetRow& row : rows_) row.cells.resize(width_);
    for (const pugi::xml_node range : child_named(sheet.document_element(), "mergeCells"))
      fill_down(range.attribute("ref").value());
    return std::move(rows_);
  }

 private:
  pugi::xml_document part(const std::string& name) {
    const std::optional<std::string> bytes = archive_.read(name);
    if (!bytes)
      throw InputError({file_}, "this archive is no .xlsx workbook; save it as .xlsx or as CSV");
    pugi::xml_document document;
    if (!document.load_buffer(bytes->data(), bytes->size(),
                              pugi::parse_default | pugi::parse_ws_pcdata_single))
      throw InputError({file_}, fmt::format("the workbook's part {} is damaged", in_quotes(name)));
    return document;
  }

  /// The parts that this one links to, by the id of each link and by the last word of its type.
  std::map<std::string, std::string> links_of(const std::filesystem::path& source) {
    const std::filesystem::path folder = source.parent_path();
    const pugi::xml_document all = part(folder / "_rels" / (source.filename().string() + ".rels"));
    std::map<std::string, std::string> links;
    for (const pugi::xml_node link : all.document_element())
      links[link.attribute("Id").value()] =
          links[std::filesystem::path(link.attribute("Type").value()).filename()] =
              (folder / replaced(link.attribute("Target").value(), "\\", "/"))
                  .lexically_normal()
                  .relative_path();
    return links;
  }

  /// Reads what the sheets share, and returns the name of the first sheet that shows.
  std::string read_index() {
    const std::string book_name = links_of("")["officeDocument"];
    const pugi::xml_document book = part(book_name);
    if (const pugi::xml_node calculation = child_named(book.document_element(), "calcPr"))
      asks_for_calculation_ = calculation.attribute("fullCalcOnLoad").as_bool();
    counts_from_1904_ =
        child_named(book.document_element(), "workbookPr").attribute("date1904").as_bool();
    const std::string_view sheet_id =
        child_named(book.document_element(), "sheets")
            .find_child([](pugi::xml_node sheet) {
              return sheet.attribute("state").as_string("visible") == std::string_view("visible");
            })
            .find_attribute(
                [](pugi::xml_attribute each) { return unprefixed(each.name()) == "id"; })
            .value();
    std::map<std::string, std::string> links = links_of(book_name);
    if (links.contains("styles")) read_formats(part(links["styles"]).document_element());
    if (links.contains("sharedStrings")) {
      const pugi::xml_document strings = part(links["sharedStrings"]);
      for (const pugi::xml_node item : strings.document_element())
        strings_.push_back(rich_text(item));
    }
    return links[std::string(sheet_id)];
  }

  void read_formats(pugi::xml_node styles) {
    std::map<int, NumberFormat> spelt_out;
    for (const pugi::xml_node format : child_named(styles, "numFmts"))
      spelt_out[format.attribute("numFmtId").as_int()] =
          NumberFormat(format.attribute("formatCode").value());
    for (const pugi::xml_node style : child_named(styles, "cellXfs")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.emplace(count_of(formats_),
                       spelt_out.contains(id) ? spelt_out[id] : NumberFormat::built_in(id));
    }
  }

  void require_cells(std::int64_t count) const {
    require_within_limit(count, limits::cells, "cells", {file_, line_});
  }

  void put_cell(SheetRow& row, int column, std::string text) {
    text_bytes_ += text.size();
    require_within_limit(text_bytes_, limits::workbook_bytes, "bytes of text", row.origin);
    width_ = std::max(width_, column + 1);
    require_cells(std::int64_t{width_} * count_of(rows_));
    row.cells.resize(std::max(count_of(row.cells), column + 1));
    row.cells[column] = std::move(text);
  }

  void read_row(pugi::xml_node node) {
    line_ = std::clamp(node.attribute("r").as_int(line_ + 1), 1, limits::cells);
    SheetRow row{.origin = {file_, line_}};
    int column = -1;
    for (const pugi::xml_node cell : node) {
      column = place_named(cell.attribute("r").value()).value_or(CellPlace{column + 1}).column;
      std::string text(trimmed(text_of(cell, row, column)));
      if (!text.empty()) put_cell(row, column, std::move(text));
    }
    if (!row.cells.empty()) rows_.push_back(std::move(row));
  }

  std::string text_of(pugi::xml_node cell, SheetRow& row, int column) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = child_named(cell, "v").text().get();
    if (type == "inlineStr") return rich_text(child_named(cell, "is"));
    if ((value.empty() ? type != "str" : value == "0" && doubts_zeros_) && child_named(cell, "f"))
      return std::string(uncalculated);
    if (type == "b") return value == "1" ? "TRUE" : "FALSE";
    if (double hours = 0, minutes = 0, seconds = 0;
        type == "d" &&
        std::sscanf(value.data(), "PT%4lfH%2lfM%9lfS", &hours, &minutes, &seconds) == 3) {
      row.numbers[column] = true;
      return NumberFormat("[h]").text((hours + minutes / 60 + seconds / 3600) / 24, false);
    }
    if (value.empty() || (type != "n" && type != "s")) return std::string(value);
    double number = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc() || end != value.data() + value.size() || !std::isfinite(number) ||
        (type == "s" && (number < 0 || number >= count_of(strings_))))
      throw InputError(row.origin, fmt::format("the cell in column {} is damaged", column + 1));
    if (type == "s") return strings_[static_cast<int>(number)];
    const NumberFormat& format = formats_[cell.attribute("s").as_int()];
    row.numbers[column] = format.is_elapsed();
    return format.text(number, counts_from_1904_);
  }

  /// A cell that is merged over several rows belongs to each of them.
  void fill_down(std::string_view range) {
    const std::optional<CellPlace> first = place_named(range);
    const std::optional<CellPlace> last = place_named(range.substr(range.find(':') + 1));
    if (!first || !last || first->column >= width_) return;
    const auto top = std::ranges::partition_point(
        rows_, [&](const SheetRow& row) { return row.origin.line < first->row; });
    if (top == rows_.end() || top->origin.line != first->row) return;
    for (auto row = top + 1; row != rows_.end() && row->origin.line <= last->row; ++row) {
      require_cells(++merged_cells_);
      put_cell(*row, first->column, top->cells[first->column]);
      if (top->numbers.contains(first->column))
        row->numbers[first->column] = top->numbers[first->column];
    }
  }

  ZipArchive archive_;
  std::string file_;
  bool counts_from_1904_ = false;
  std::vector<std::string> strings_;
  /// By style.
  std::map<int, NumberFormat> formats_;
  std::optional<bool> asks_for_calculation_;
  bool doubts_zeros_ = false;
  std::vector<SheetRow> rows_;
  int line_ = 0;
  int width_ = 0;
  int merged_cells_ = 0;
  std::int64_t text_bytes_ = 0;
};

}  // namespace

std::vector<SheetRow> read_xlsx(std::string_view bytes, const std::string& file) {
  return Workbook(bytes, file).first_sheet();
}

}  // namespace samsp
