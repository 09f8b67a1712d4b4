#include "tools/sweep/rows.hpp"

#include <fmt/format.h>

#include "formats/decimal.hpp"
#include "formats/sheet.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

struct RowsColumn {
  enum class Kind { id, name, cost, remarks };

  Kind kind = Kind::remarks;
  std::string id;
};

/// What the instance has is an id, whatever else the word means.
RowsColumn column_under(const std::string& heading, const Baseline& baseline) {
  using enum RowsColumn::Kind;
  if (baseline.values.contains(heading)) return {id, heading};
  const std::string word = lower_case(heading);
  if (word == "name" || word == "design") return {name, "name"};
  const std::string bare(trimmed(replaced(without_currency(heading), "()", "")));
  if (lower_case(bare) == "cost" || lower_case(bare) == "price") return {cost, "cost"};
  const std::string own = baseline.id_for(heading);
  if (baseline.values.contains(own) || (baseline.values.empty() && !own.empty())) return {id, own};
  return {};
}

/// A heading that is near to an id, or that begins with one, is more likely a slip than a remark.
void require_no_slip(const std::string& heading, const Baseline& baseline, const Origin& origin) {
  std::vector<std::string> known = keys_of(baseline.values);
  known.emplace_back("cost");
  std::string hint = did_you_mean(heading, known);
  const std::string first = baseline.id_for(heading.substr(0, heading.find_first_of("([ .")));
  if (hint.empty() && baseline.values.contains(first)) hint = did_you_mean(first, known);
  if (hint.empty()) return;
  throw InputError(origin,
                   fmt::format("the instance has no parameter, resource, storage or test type {}{}",
                               in_quotes(heading), hint));
}

std::vector<RowsColumn> columns_under(const SheetRow& headings, const Baseline& baseline,
                                      const Note& note) {
  std::vector<RowsColumn> columns;
  for (const std::string& heading : headings.cells) {
    const RowsColumn column = column_under(heading, baseline);
    const auto is_same = [&](const RowsColumn& other) {
      return other.kind == column.kind && other.id == column.id;
    };
    if (!column.id.empty() && column.kind != RowsColumn::Kind::name &&
        std::ranges::any_of(columns, is_same))
      throw InputError(headings.origin, in_quotes(column.id) + " stands twice");
    if (column.kind == RowsColumn::Kind::remarks && !heading.empty()) {
      require_no_slip(heading, baseline, headings.origin);
      if (note)
        note(fmt::format("{}: ignoring the column {}, which names nothing in the instance",
                         printable(headings.origin.text()), in_quotes(heading)));
    }
    columns.push_back(column);
  }
  while (!columns.empty() && columns.back().kind == RowsColumn::Kind::remarks) columns.pop_back();
  if (columns.empty())
    throw InputError(headings.origin,
                     "no heading is a parameter, resource, storage or test type of the instance");
  return columns;
}

void add_design(Variation& variation, const SheetRow& row, const std::vector<RowsColumn>& columns,
                const Baseline& baseline) {
  if (row.cells.size() < columns.size() && !row.is_empty())
    throw InputError(row.origin,
                     fmt::format("expected {} cells, found {}", columns.size(), row.cells.size()));
  Design& design = variation.designs.emplace_back();
  for (int column = 0; column < count_of(columns); ++column) {
    const auto& [kind, id] = columns[column];
    const std::string& cell =
        kind == RowsColumn::Kind::remarks ? row.cell(column) : row.value(column);
    if (cell.empty()) continue;
    if (kind == RowsColumn::Kind::name) design.name = cell;
    if (kind == RowsColumn::Kind::cost) design.cost = Money::parse(cell, id, row.origin);
    if (kind != RowsColumn::Kind::id) continue;
    Setting& setting = design.set.emplace_back(Setting{id, 0, cell, row.origin});
    if (cell.find('$') == std::string::npos)
      setting.value = setting
                          .quantity({baseline.time_unit},
                                    [&] { return Quantity{baseline.value_of(setting.id)}; })
                          .value;
    if (looks_like_range(cell))
      throw InputError(row.origin,
                       in_quotes(cell) + " may be a range or a difference; give each value a row");
  }
}

}  // namespace

Variation read_variation(const std::filesystem::path& file, const Baseline& baseline,
                         const Note& note) {
  std::vector<SheetRow> rows = read_sheet(file, [&](const SheetRow& row) {
    if (baseline.values.empty()) return 1;
    return static_cast<int>(std::ranges::count_if(row.cells, [&](const std::string& cell) {
      return column_under(cell, baseline).kind != RowsColumn::Kind::remarks;
    }));
  });
  // Spreadsheets pad a table with empty rows and columns.
  while (!rows.empty() && rows.back().is_empty()) rows.pop_back();
  if (rows.size() < 2)
    throw InputError({file.string()}, "expected a row of ids, then rows of values");
  const std::vector<RowsColumn> columns = columns_under(rows[0], baseline, note);
  const std::span<SheetRow> body = std::span(rows).subspan(1);
  Variation variation;
  for (int column = 0; column < count_of(columns); ++column) {
    const auto& [kind, id] = columns[column];
    if (kind == RowsColumn::Kind::id) variation.ids.push_back(id);
    if (kind == RowsColumn::Kind::id || kind == RowsColumn::Kind::cost)
      settle_separators(body, column, kind == RowsColumn::Kind::cost);
  }
  for (const SheetRow& row : body) add_design(variation, row, columns, baseline);
  if (lower_case(variation.designs.back().name) == "total")
    throw InputError(rows.back().origin,
                     "a row of totals is no design; remove it, or give it another name");
  return variation;
}

}  // namespace samsp
