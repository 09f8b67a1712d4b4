#include "formats/orders.hpp"

#include <fmt/format.h>
#include <map>

#include "formats/csv.hpp"
#include "formats/quantity.hpp"
#include "formats/time_of_day.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

const std::vector<std::string>& order_headings() {
  static const std::vector<std::string> headings{"test",    "sample", "count",    "release",
                                                 "arrival", "due",    "deadline", "weight"};
  return headings;
}

bool is_order_heading(const std::string& cell) {
  return std::ranges::count(order_headings(), lower_case(cell)) > 0;
}

class OrderReader {
 public:
  OrderReader(const Instance& instance, const CsvRow& headings)
      : instance_(instance), headings_(headings) {
    for (int column = 0; column < count_of(headings.cells); ++column) {
      const std::string name = lower_case(headings.cells[column]);
      if (is_order_heading(name) &&
          !columns_.emplace(name == "arrival" ? "release" : name, column).second)
        throw InputError(headings.origin,
                         in_quotes(headings.cells[column]) + " says the same as an earlier column");
    }
    if (!columns_.contains("test"))
      throw InputError(headings.origin,
                       "no column is headed 'test'" + did_you_mean("test", headings.cells));
  }

  std::vector<Tests> read(std::span<const CsvRow> rows) {
    for (const CsvRow& row : rows) {
      const std::optional<TimeOfDay> arrival = parse_time_of_day(cell(row, "release"));
      if (!arrival) continue;
      if (earliest_ && arrival->day.has_value() != earliest_->day.has_value())
        throw InputError(row.origin, "some arrivals have a date and some have none");
      if (!earliest_ || moment(*arrival, 0) < moment(*earliest_, 0)) earliest_ = arrival;
    }
    std::vector<Tests> workload;
    for (const CsvRow& row : rows) {
      if (row.is_empty()) continue;
      if (row.cells.size() > headings_.cells.size()) require_no_surplus(row, headings_);
      if (cell(row, "sample").size() > limits::name_bytes)
        throw InputError(row.origin, fmt::format("the sample is above the limit of {} bytes",
                                                 limits::name_bytes));
      workload.push_back(
          {.type = type_of(row),
           .count = static_cast<int>(number(row, "count", range_of::count, false).value_or(1)),
           .release = time(row, "release", range_of::time).value_or(0),
           .deadline = time(row, "deadline", range_of::lag),
           .origin = row.origin,
           .due = time(row, "due", range_of::lag),
           .weight = number(row, "weight", range_of::amount, false).value_or(1),
           .sample = cell(row, "sample")});
    }
    return workload;
  }

 private:
  static Nanoseconds moment(const TimeOfDay& time, int usual_day) {
    return time.day.value_or(usual_day) * one_day + time.since_midnight;
  }

  std::string cell(const CsvRow& row, const std::string& name) const {
    const auto column = columns_.find(name);
    return column == columns_.end() || column->second >= count_of(row.cells)
               ? ""
               : row.cells[column->second];
  }

  const std::string& heading(const std::string& name) const {
    return headings_.cells[columns_.at(name)];
  }

  /// By its id, else by its label, and else by either in another letter case.
  int type_of(const CsvRow& row) const {
    const std::string name = cell(row, "test");
    if (name.empty()) throw InputError(row.origin, "the order names no test");
    for (int rule = 0; rule < 4; ++rule) {
      const auto matches = [&](const TestType& type) {
        const std::string& own = rule % 2 == 0 ? type.id : type.label;
        return rule < 2 ? own == name : lower_case(own) == lower_case(name);
      };
      const auto count = std::ranges::count_if(instance_.types, matches);
      if (count > 1)
        throw InputError(row.origin,
                         in_quotes(name) + " names several test types; give the id of one");
      if (count == 1)
        return static_cast<int>(std::ranges::find_if(instance_.types, matches) -
                                instance_.types.begin());
    }
    std::vector<std::string> known;
    for (const TestType& type : instance_.types)
      known.insert(known.end(), {type.id, type.label.empty() ? type.id : type.label});
    throw InputError(row.origin, "unknown test " + in_quotes(name) + did_you_mean(name, known));
  }

  std::optional<std::int64_t> number(const CsvRow& row, const std::string& name, IntegerRange range,
                                     bool is_time) const {
    const std::string text = cell(row, name);
    if (text.empty()) return std::nullopt;
    return parse_quantity(text,
                          {.time_unit = is_time ? std::optional(instance_.time_unit) : std::nullopt,
                           .decimal_commas = true},
                          range, heading(name), row.origin)
        .value;
  }

  std::optional<Time> time(const CsvRow& row, const std::string& name, IntegerRange range) const {
    const std::string text = cell(row, name);
    if (text.find(':') == std::string::npos) return number(row, name, range, true);
    const std::string what = fmt::format("{}: {}", heading(name), in_quotes(text));
    const std::optional<TimeOfDay> own = parse_time_of_day(text);
    if (!own)
      throw InputError(row.origin,
                       what + " is no time of day; write 08:15, 08:15:30 or 2026-03-01 08:15");
    if (!earliest_)
      throw InputError(
          row.origin,
          what + " is a time of day, but no arrival is one, so there is nothing to count it from");
    if (own->day && !earliest_->day)
      throw InputError(row.origin, what + " has a date, but the arrivals have none");
    const TimeOfDay arrival = parse_time_of_day(cell(row, "release")).value_or(*earliest_);
    Nanoseconds at = moment(*own, arrival.day.value_or(0));
    // What would be due long before it arrives is due the next day.
    if (!own->day && at < moment(arrival, 0) - one_day / 2) at += one_day;
    return require_in_range(
        in_time_unit(at - moment(*earliest_, 0), instance_.time_unit, what, row.origin), range,
        heading(name), row.origin);
  }

  const Instance& instance_;
  const CsvRow& headings_;
  std::map<std::string, int> columns_;
  std::optional<TimeOfDay> earliest_;
};

}  // namespace

void read_orders(const std::filesystem::path& file, Instance& instance,
                 const std::function<void(const std::string&)>& note) {
  const std::vector<CsvRow> rows = read_headed_csv(file, [](const CsvRow& row) {
    return static_cast<int>(std::ranges::count_if(row.cells, is_order_heading));
  });
  if (rows.empty()) throw InputError({file.string()}, "no row has the heading 'test'");
  std::vector<std::string> ignored;
  for (const std::string& heading : rows[0].cells) {
    if (!heading.empty() && !is_order_heading(heading))
      ignored.push_back(in_quotes(heading) + did_you_mean(lower_case(heading), order_headings()));
  }
  if (note && !ignored.empty())
    note(fmt::format("{}: ignoring the column{} {}", printable(rows[0].origin.text()),
                     ignored.size() > 1 ? "s" : "", fmt::join(ignored, ", ")));
  instance.workload = OrderReader(instance, rows[0]).read(std::span(rows).subspan(1));
  instance.files.push_back(file.string());
}

}  // namespace samsp
