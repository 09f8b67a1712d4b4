#include "formats/row_filter.hpp"

#include <fmt/format.h>

#include <set>

#include "support/text.hpp"

namespace samsp {
namespace {

/// Nothing unless the text is a date under this order.
std::optional<int> day_in(std::string_view text, DateOrder order, const DateOptions& dates) {
  return parse_date_time(text, order, dates.pattern).value_or(DateTime()).day;
}

/// The cells that a value names. Each order that reads all the dates must name the same ones.
std::set<std::string> cells_named(const std::string& value, const std::set<std::string>& cells,
                                  const DateOptions& dates) {
  const std::size_t dots = value.find("..");
  std::set<std::set<std::string>> readings;
  bool is_day = false;
  for (const DateOrder order : date_orders) {
    const auto first = day_in(value.substr(0, dots), order, dates);
    const auto last =
        dots == std::string::npos ? first : day_in(value.substr(dots + 2), order, dates);
    is_day = is_day || first || last;
    std::set<std::string> named;
    if (first && first <= last && order == dates.order.value_or(order) &&
        std::ranges::all_of(cells, [&](const std::string& cell) {
          const std::optional<int> day = day_in(cell, order, dates);
          if (first <= day && day <= last) named.insert(cell);
          return day || !parse_date_time(cell);
        }))
      readings.insert(named);
  }
  // An order under which none of those days occurs is not the one that is meant.
  if (readings.size() > 1) readings.erase(std::set<std::string>());
  if (readings.size() > 1)
    throw InputError("--where " + in_quotes(value) +
                     " depends on the order of day and month; give --dates");
  if (is_day && dots != std::string::npos &&
      (readings.empty() || value.find(':') != std::string::npos))
    throw InputError("--where takes a range of whole days as FIRST..LAST, not " + in_quotes(value));
  if (!readings.empty() && !readings.begin()->empty()) return *readings.begin();
  std::set<std::string> named;
  for (const std::string& cell : cells) {
    if (case_folded(cell) == case_folded(value)) named.insert(cell);
  }
  return named;
}

}  // namespace

int column_headed(const SheetRow& headings, const std::string& heading) {
  const std::vector<std::string>& all = headings.cells;
  const auto count = std::ranges::count(all, case_folded(heading), case_folded);
  if (count != 1)
    throw InputError(headings.origin,
                     count == 0
                         ? "no column is headed " + in_quotes(heading) + did_you_mean(heading, all)
                         : "several columns are headed " + in_quotes(heading));
  return static_cast<int>(std::ranges::find(all, case_folded(heading), case_folded) - all.begin());
}

namespace {

/// The cells of a column that one condition names, and whether it keeps their rows or the others.
struct Condition {
  int column = 0;
  std::set<std::string> cells;
  bool excludes = false;
};

Condition condition_on(const std::vector<SheetRow>& rows, const std::string& condition,
                       const DateOptions& dates,
                       const std::function<void(const std::string&)>& note) {
  const std::size_t equals = condition.find('=');
  if (equals == std::string::npos || equals == 0)
    throw InputError("--where takes HEADING=A,B or HEADING!=A,B, not " + in_quotes(condition));
  const bool excludes = condition[equals - 1] == '!';
  const int column = column_headed(
      rows[0], std::string(trimmed(condition.substr(0, equals - (excludes ? 1 : 0)))));
  std::set<std::string> cells;
  for (const SheetRow& row : std::span(rows).subspan(1)) cells.insert(row.value(column));
  // A cell may hold a comma itself.
  const std::string list = condition.substr(equals + 1);
  std::set<std::string> named = cells_named(list, cells, dates);
  for (const std::string_view part :
       named.empty() ? split(list, ',') : std::vector<std::string_view>()) {
    const std::string value(trimmed(part));
    std::set<std::string> own = cells_named(value, cells, dates);
    if (own.empty() && !value.empty() && note)
      note("--where: no cell says " + in_quotes(value) +
           did_you_mean(value, {cells.begin(), cells.end()}));
    named.merge(own);
  }
  return {column, named, excludes};
}

}  // namespace

void keep_rows_where(std::vector<SheetRow>& rows, const std::vector<std::string>& conditions,
                     const DateOptions& dates,
                     const std::function<void(const std::string&)>& note) {
  // Each looks at all rows, which together show the order of day and month.
  std::vector<Condition> all;
  all.reserve(conditions.size());
  for (const std::string& text : conditions) all.push_back(condition_on(rows, text, dates, note));
  const auto fails = [&](const SheetRow& row) {
    return std::ranges::any_of(all, [&](const Condition& each) {
      return each.cells.contains(row.cell(each.column)) == each.excludes;
    });
  };
  rows.erase(std::remove_if(rows.begin() + 1, rows.end(), fails), rows.end());
}

}  // namespace samsp
