#include "formats/order_sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <map>

#include "formats/date_time.hpp"
#include "formats/row_filter.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// A column of dates may give each the time 00:00:00.
std::string without_midnight(const std::string& date) {
  return date.substr(0, std::min(date.find("T00:00:00"), date.find(" 00:00:00")));
}

std::pair<OrderField, std::string> parse_column_option(const std::string& text) {
  const std::size_t equals = text.find('=');
  const std::optional<OrderField> field = field_named(trimmed(text.substr(0, equals)));
  if (equals == std::string::npos || !field)
    throw InputError(fmt::format("--column takes FIELD=HEADING, not {}; the fields are {}",
                                 in_quotes(text), fmt::join(field_names, ", ")));
  return {*field, std::string(trimmed(text.substr(equals + 1)))};
}

}  // namespace

OrderSheet::OrderSheet(const OrderOptions& options, TestNames& names, const Note& note)
    : names_(names) {
  std::set<std::u32string> named;
  for (const std::string& text : options.columns)
    named.insert(case_folded(parse_column_option(text).second));
  named.erase(U"");
  rows_ = read_sheet(options.file, [&](const SheetRow& row) {
    return static_cast<int>(std::ranges::count_if(row.cells, [&](const std::string& cell) {
      return field_named(cell) || usual_heading(cell) || named.contains(case_folded(cell));
    }));
  });
  std::erase_if(rows_, std::mem_fn(&SheetRow::is_empty));
  if (rows_.empty()) throw InputError({options.file.string()}, "no row has the heading 'test'");
  const int listed = count_of(rows());
  keep_rows_where(rows_, options.conditions, options.dates, note);
  if (note && count_of(rows()) < listed)
    note(fmt::format("{}: --where keeps {} of {} rows", printable(options.file.string()),
                     rows().size(), listed));
  std::set<OrderField> given;
  for (const std::string& text : options.columns) {
    const auto [field, heading] = parse_column_option(text);
    given.insert(field);
    if (heading.empty()) continue;
    if (has(field) && !is_time(field))
      throw InputError(fmt::format("--column names two columns for {}", name_of(field)));
    columns(field).push_back(column_headed(rows_[0], heading));
  }
  for (const auto take : {&OrderSheet::take_own, &OrderSheet::take_usual}) {
    for (int index = 0; index < count_of(columns_); ++index) {
      const auto field = static_cast<OrderField>(index);
      if (!has(field) && !given.contains(field)) (this->*take)(field);
    }
  }
  if (!has(OrderField::test))
    throw InputError(rows_[0].origin, "no column is headed 'test'" +
                                          did_you_mean("test", rows_[0].cells) +
                                          " (--column test=HEADING names another)");
  if (options.skips_unknown) skip_unknown_tests(note);
  if (rows().empty() && listed > 0) throw InputError({options.file.string()}, "no order is left");
  require_none_overlooked(given);
  if (note) describe(note);
  for (const OrderField field : {OrderField::count, OrderField::release, OrderField::due,
                                 OrderField::deadline, OrderField::weight}) {
    if (columns(field).size() == 1) settle_separators(rows_, columns(field)[0]);
  }
}

std::string OrderSheet::cell(const SheetRow& row, OrderField field) const {
  std::string text;
  for (const int column : columns(field)) text = without_midnight(text) + " " + row.value(column);
  text = trimmed(text);
  const bool may_lack = field == OrderField::due || field == OrderField::deadline;
  const std::string word = lower_case(text);
  return may_lack && (word == "n/a" || word == "null" || word == "-") ? "" : text;
}

bool OrderSheet::is_elapsed(const SheetRow& row, OrderField field) const {
  const auto number =
      columns(field).size() == 1 ? row.numbers.find(columns(field)[0]) : row.numbers.end();
  return number != row.numbers.end() && number->second;
}

bool OrderSheet::is_taken(int column) const {
  return std::ranges::any_of(
      columns_, [&](const std::vector<int>& own) { return std::ranges::count(own, column) > 0; });
}

void OrderSheet::skip_unknown_tests(const Note& note) {
  std::set<std::string> first_names;
  for (const SheetRow& row : rows())
    first_names.emplace(split(cell(row, OrderField::test), ',').front());
  std::map<std::string, int> counts;
  const auto is_unknown = [&](const SheetRow& row) {
    const std::string text = cell(row, OrderField::test);
    const auto& [types, unknown] = names_.listed_in(text, row.origin);
    for (const std::string& name : unknown) {
      // What follows the comma in 'GLUCOSE, URINE' is no test, since it never stands first.
      if (types.size() == 1 && text.find(", " + name) != std::string::npos &&
          !first_names.contains(name))
        throw InputError(row.origin,
                         fmt::format("{} may be one unknown test, or list {} beside a known one; "
                                     "take a column of codes, or part the tests with ';'",
                                     in_quotes(text), in_quotes(name)));
      ++counts[name];
    }
    return types.empty();
  };
  rows_.erase(std::remove_if(rows_.begin() + 1, rows_.end(), is_unknown), rows_.end());
  std::multimap<int, std::string, std::greater<>> commonest;
  int total = 0;
  for (const auto& [name, count] : counts) {
    commonest.emplace(count, name);
    total += count;
  }
  std::string text;
  for (int left = 5; const auto& [count, name] : commonest) {
    if (left-- > 0)
      text += fmt::format("{} {} ({})", text.empty() ? ":" : ",", in_quotes(name), count);
  }
  if (note && total > 0)
    note(fmt::format("{}: leaving out {} orders of {} unknown tests; the commonest{}",
                     printable(rows_[0].origin.file), total, counts.size(), text));
}

void OrderSheet::take_own(OrderField field) {
  for (int column = 0; column < count_of(rows_[0].cells); ++column) {
    const std::string& heading = rows_[0].cells[column];
    if (field_named(heading) != field || is_taken(column)) continue;
    if (has(field) && field != OrderField::priority)
      throw InputError(rows_[0].origin, in_quotes(heading) + " says the same as an earlier column");
    if (!has(field)) columns(field).push_back(column);
  }
}

void OrderSheet::take_usual(OrderField field) {
  const std::vector<std::string>& headings = rows_[0].cells;
  const auto any_cell = [&](int column, const char* characters) {
    return std::ranges::any_of(rows(), [&](const SheetRow& row) {
      return row.cell(column).find_first_of(characters) != std::string::npos;
    });
  };
  std::vector<int>& found = columns(field);
  for (int column = 0; column < count_of(headings); ++column) {
    const std::optional<UsualHeading> usual = usual_heading(headings[column]);
    // "Received" may hold only yes and no.
    if (usual && usual->field == field && !is_taken(column) &&
        (!is_time(field) || any_cell(column, "0123456789")))
      found.push_back(column);
  }
  if (found.size() < 2) return;
  if (!is_time(field)) {
    found = {std::ranges::min(found, {}, [&](int column) {
      const bool names_tests =
          field == OrderField::test && std::ranges::any_of(rows(), [&](const SheetRow& row) {
            return !names_.listed_in(row.cell(column), row.origin).types.empty();
          });
      return std::pair(!names_tests, usual_heading(headings[column]).value().rank);
    })};
    return;
  }
  const auto holds_only = [&](int column, bool dates) {
    return std::ranges::all_of(rows(), [&](const SheetRow& row) {
      const std::string& text = row.cell(column);
      const auto moment = parse_date_time(dates ? without_midnight(text) : "1970-01-01 " + text);
      return text.empty() || (moment && moment->time.has_value() != dates);
    });
  };
  if (holds_only(found[1], true)) std::swap(found[0], found[1]);
  if (found.size() > 2 || !holds_only(found[0], true) || !holds_only(found[1], false))
    throw InputError(rows_[0].origin,
                     fmt::format("both {} and {} may be the {}; say which with --column {}=HEADING",
                                 in_quotes(headings[found[0]]), in_quotes(headings[found[1]]),
                                 name_of(field), name_of(field)));
}

/// A column that is ignored must not be one that would change the schedule.
void OrderSheet::require_none_overlooked(const std::set<OrderField>& named) const {
  using enum OrderField;
  const auto is_filled = [&](OrderField field) {
    return std::ranges::any_of(rows(),
                               [&](const SheetRow& row) { return !cell(row, field).empty(); });
  };
  const bool has_weights = is_filled(priority) || is_filled(weight);
  for (int column = 0; column < count_of(rows_[0].cells); ++column) {
    const std::string& title = rows_[0].cells[column];
    // A column is soon seen to hold dates, but one urgent order may be the last.
    std::set<std::string_view> seen{""};
    for (const SheetRow& row : is_taken(column) ? std::span<const SheetRow>() : rows()) {
      const std::string& text = row.cell(column);
      if ((is_digits(text.substr(0, 1)) && seen.size() > 50) || !seen.insert(text).second) continue;
      for (const OrderField field : fields_suspected(title, text)) {
        if (named.contains(field)) break;
        // Of two usual headings for one field, the documented one has won.
        const bool is_rival = field == due && !usual_heading(title) && looks_like_date_time(text);
        if ((field == priority ? has_weights : has(field)) && !is_rival) continue;
        const std::string name = field == release ? "arrival" : name_of(field);
        throw InputError(
            row.origin,
            fmt::format("the column {} holds {}, and may be the {}{}; take it with --column {}, or "
                        "pass it over with --column {}",
                        in_quotes(title), in_quotes(text), name, field == due ? " time" : "",
                        in_quotes(name + "=" + title),
                        has(field) ? in_quotes(name + "=" + heading(field)) : name + "="));
      }
    }
  }
}

void OrderSheet::describe(const Note& note) const {
  std::vector<std::string> taken;
  for (int index = 0; index < count_of(columns_); ++index) {
    std::vector<std::string> headings;
    for (const int column : columns_[index]) headings.push_back(in_quotes(rows_[0].cells[column]));
    const auto field = static_cast<OrderField>(index);
    if (has(field) && (field == OrderField::priority || field_named(heading(field)) != field))
      taken.push_back(fmt::format("{} as {}", fmt::join(headings, " with "), name_of(field)));
  }
  std::vector<std::string> ignored;
  for (int column = 0; column < count_of(rows_[0].cells); ++column) {
    const std::string& heading = rows_[0].cells[column];
    if (!heading.empty() && !is_taken(column))
      ignored.push_back(in_quotes(heading) +
                        (field_named(heading) ? "" : did_you_mean(heading, field_names)));
  }
  const std::string place = printable(rows_[0].origin.text());
  if (!taken.empty()) note(fmt::format("{}: taking {}", place, fmt::join(taken, ", ")));
  if (!ignored.empty())
    note(fmt::format("{}: ignoring the column{} {}", place, ignored.size() > 1 ? "s" : "",
                     fmt::join(ignored, ", ")));
}

}  // namespace samsp
