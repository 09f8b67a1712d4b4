#include "formats/order_sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <map>

#include "formats/date_time.hpp"
#include "formats/priorities.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// By field.
const std::vector<std::string> field_names{"test", "sample",   "count",  "release",
                                           "due",  "deadline", "weight", "priority"};

std::optional<OrderField> field_named(std::string_view heading) {
  const std::string name = lower_case(heading);
  const auto found = std::ranges::find(field_names, name == "arrival" ? "release" : name);
  if (found == field_names.end()) return std::nullopt;
  return static_cast<OrderField>(found - field_names.begin());
}

const std::string& name_of(OrderField field) { return field_names[static_cast<int>(field)]; }

bool is_time(OrderField field) {
  return field >= OrderField::release && field <= OrderField::deadline;
}

struct UsualHeading {
  OrderField field = OrderField::test;
  /// Of two for one field, the lower is taken.
  int rank = 0;
};

/// As laboratory systems spell them, whatever stands between the words.
std::optional<UsualHeading> usual_heading(std::string_view heading) {
  using enum OrderField;
  static const std::map<std::string, UsualHeading> known = [] {
    std::map<std::string, UsualHeading> all;
    using Words = std::initializer_list<const char*>;
    const auto add = [&](OrderField field, Words stems, Words qualifiers) {
      for (const std::string stem : stems) {
        for (const std::string qualifier : qualifiers) {
          all.emplace(stem + qualifier, UsualHeading{field, count_of(all)});
          all.emplace(qualifier + stem, UsualHeading{field, count_of(all)});
        }
      }
    };
    add(test, {"test", "tests", "assay", "assays", "analyte"},
        {"", "id", "code", "name", "type", "ordered"});
    add(sample, {"sample", "specimen", "barcode", "accession"}, {"id", "number", "no", ""});
    const Words moments{"", "date", "time", "datetime", "timestamp", "at", "on"};
    add(release, {"arrival", "arrived", "received", "receipt"}, moments);
    add(due, {"due", "dueby"}, moments);
    add(deadline, {"deadline"}, moments);
    add(priority, {"priority", "urgency"}, {"", "order", "code"});
    return all;
  }();
  std::string word = lower_case(heading);
  std::erase_if(word, [](char c) {
    return std::string_view(" _-./#:&()").find(c) != std::string_view::npos;
  });
  const auto found = known.find(word);
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

/// A column of dates may give each the time 00:00:00.
std::string without_midnight(const std::string& date) {
  return replaced(replaced(date, "T00:00:00", ""), " 00:00:00", "");
}

/// The field that some word of the heading speaks of, or that the heading is a slip for.
std::optional<OrderField> field_spoken_of(const std::string& heading) {
  using enum OrderField;
  constexpr std::pair<OrderField, std::string_view> hints[] = {
      {due, "due dueby duedate duetime target promised needed required tat sla faellig"},
      {deadline, "deadline"},
      {release, "arrival arrived arrive received receipt release"},
      {priority, "priority prio urgency urgent stat cito asap"},
      {count, "quantity qty replicates copies"}};
  std::string spaced;
  for (std::size_t at = 0; at < heading.size(); ++at) {
    const auto letter = static_cast<unsigned char>(heading[at]);
    if (at > 0 && std::isupper(letter) != 0 && std::islower(heading[at - 1]) != 0) spaced += ' ';
    spaced += std::isalpha(letter) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
  }
  for (const auto& [field, words] : hints) {
    for (const std::string_view word : split(spaced, ' ')) {
      if (std::ranges::count(split(words, ' '), word) > 0) return field;
    }
  }
  // A height is no slip for a weight.
  for (const std::string name : {"count", "release", "arrival", "deadline", "weight", "priority"}) {
    if (spaced.starts_with(name[0]) && !did_you_mean(heading, {name}).empty())
      return field_named(name);
  }
  return std::nullopt;
}

bool has_date(const std::string& text) {
  return std::ranges::any_of(date_orders, [&](DateOrder order) {
    return parse_date_time(text, order).value_or(DateTime()).day.has_value();
  });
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

OrderSheet::OrderSheet(const OrderOptions& options, const TestNames& names, const Note& note)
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
  std::set<OrderField> given;
  for (const std::string& text : options.columns) {
    const auto [field, heading] = parse_column_option(text);
    given.insert(field);
    if (!heading.empty()) take_named(field, heading);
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
  require_none_overlooked(given);
  if (note) describe(note);
  for (const OrderField field : {OrderField::count, OrderField::release, OrderField::due,
                                 OrderField::deadline, OrderField::weight}) {
    if (columns(field).size() == 1) settle_separators(rows_, columns(field)[0]);
  }
}

std::string OrderSheet::cell(const SheetRow& row, OrderField field) const {
  std::string text;
  for (const int column : columns(field)) text = without_midnight(text) + " " + row.cell(column);
  text = trimmed(text);
  const bool may_lack = field == OrderField::due || field == OrderField::deadline;
  const std::string word = lower_case(text);
  return may_lack && (word == "n/a" || word == "null" || word == "-") ? "" : text;
}

bool OrderSheet::is_taken(int column) const {
  return std::ranges::any_of(
      columns_, [&](const std::vector<int>& own) { return std::ranges::count(own, column) > 0; });
}

void OrderSheet::take_named(OrderField field, const std::string& heading) {
  const std::vector<std::string>& headings = rows_[0].cells;
  const auto is_it = [folded = case_folded(heading)](const std::string& cell) {
    return case_folded(cell) == folded;
  };
  const auto count = std::ranges::count_if(headings, is_it);
  if (count != 1)
    throw InputError(rows_[0].origin, count == 0
                                          ? "no column is headed " + in_quotes(heading) +
                                                did_you_mean(heading, headings)
                                          : "several columns are headed " + in_quotes(heading));
  if (has(field) && !is_time(field))
    throw InputError(fmt::format("--column names two columns for {}", name_of(field)));
  columns(field).push_back(
      static_cast<int>(std::ranges::find_if(headings, is_it) - headings.begin()));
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
  // Without dates of arrival, a date has nothing to count from.
  const auto any_date = [&](OrderField own) {
    return std::ranges::any_of(rows(),
                               [&](const SheetRow& row) { return has_date(cell(row, own)); });
  };
  if (is_time(field) && any_date(field) && !any_date(OrderField::release)) found.clear();
  if (found.size() < 2) return;
  if (!is_time(field)) {
    found = {std::ranges::min(found, {}, [&](int column) {
      const bool names_tests =
          field == OrderField::test && !rows().empty() && names_.knows(rows()[0].cell(column));
      return std::pair(!names_tests, usual_heading(headings[column]).value().rank);
    })};
    return;
  }
  const auto holds_only = [&](int column, bool dates) {
    return std::ranges::all_of(rows(), [&](const SheetRow& row) {
      const std::string& text = row.cell(column);
      return text.empty() || std::ranges::any_of(date_orders, [&](DateOrder order) {
               const auto moment =
                   parse_date_time(dates ? without_midnight(text) : "1970-01-01 " + text, order);
               return moment && moment->time.has_value() != dates;
             });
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
  for (int column = 0; column < count_of(rows_[0].cells); ++column) {
    if (is_taken(column)) continue;
    const std::string& heading = rows_[0].cells[column];
    const auto refuse_if = [&](OrderField field, bool is_open, const auto& tells) {
      if (!is_open || named.contains(field)) return;
      const auto row = std::ranges::find_if(
          rows(), [&](const SheetRow& each) { return tells(each.cell(column)); });
      if (row == rows().end()) return;
      const std::string name = field == release ? "arrival" : name_of(field);
      throw InputError(row->origin,
                       fmt::format("the column {0} holds {1}, and may be the {2}; take it with "
                                   "--column {3}, or say that there is none with --column {2}=",
                                   in_quotes(heading), in_quotes(row->cell(column)), name,
                                   in_quotes(name + "=" + heading)));
    };
    const auto is_moment = [](const std::string& cell) {
      // A number with neither is more likely a name, such as that of an order.
      return (!is_digits(cell) || (cell.size() > 10 && cell.starts_with("20"))) &&
             std::ranges::any_of(date_orders, [&](DateOrder order) {
               return parse_date_time(cell, order).has_value();
             });
    };
    if (const std::optional<OrderField> field = field_spoken_of(heading)) {
      // Of two usual headings for one field, the documented one has won.
      refuse_if(*field, !has(*field) || (field == due && !usual_heading(heading)),
                [&](const std::string& cell) {
                  return field == priority ? !cell.empty()
                                           : is_digits(cell.substr(0, 1)) || is_moment(cell);
                });
      if (named.contains(*field)) continue;
    }
    refuse_if(release, !has(release), is_moment);
    refuse_if(priority, !has(priority) && !has(weight), cries_urgent);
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
