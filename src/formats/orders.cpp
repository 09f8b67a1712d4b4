#include "formats/orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "formats/order_sheet.hpp"
#include "formats/order_times.hpp"
#include "formats/priorities.hpp"
#include "formats/quantity.hpp"
#include "formats/test_names.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

void replace_workload(const OrderOptions& options, Instance& instance, const Note& note) {
  TestNames names(instance.types);
  const OrderSheet sheet(options, names, note);
  const OrderTimes times(sheet, options.dates, instance, note);
  const Priorities priorities(options.priorities);
  instance.workload.clear();
  std::map<int, Day> days;
  for (const SheetRow& row : sheet.rows()) {
    const auto number = [&](OrderField field, IntegerRange range, std::int64_t otherwise) {
      const std::string text = sheet.cell(row, field);
      return text.empty() ? otherwise
                          : parse_cell(text, {}, range, sheet.heading(field), row.origin).value;
    };
    const auto& [types, unknown] = names.listed_in(sheet.cell(row, OrderField::test), row.origin);
    if (!unknown.empty() && !options.skips_unknown)
      throw InputError(
          row.origin, unknown[0].empty()
                          ? "the order names no test"
                          : fmt::format("unknown test {}{} (--skip-unknown leaves such orders out)",
                                        in_quotes(unknown[0]), names.nearest(unknown[0])));
    Tests tests{
        .count = static_cast<int>(number(OrderField::count, range_of::count, 1)),
        .release = times.of(row, OrderField::release).value_or(0),
        .deadline = times.of(row, OrderField::deadline),
        .origin = row.origin,
        .due = times.of(row, OrderField::due),
        .weight = sheet.cell(row, OrderField::weight).empty()
                      ? priorities.weight_of(sheet.cell(row, OrderField::priority), row.origin)
                      : number(OrderField::weight, range_of::amount, 1),
        .sample = sheet.cell(row, OrderField::sample)};
    if (tests.sample.size() > limits::name_bytes)
      throw InputError(
          row.origin, fmt::format("the sample is above the limit of {} bytes", limits::name_bytes));
    if (const DateTime arrival = times.arrival_of(row);
        arrival.day && tests.count > 0 && tests.weight > 0) {
      const Day own{*arrival.day, tests.release, arrival.time.value_or(0)};
      Day& day = days.try_emplace(*arrival.day, own).first->second;
      if (own.first_arrival < day.first_arrival) day = own;
    }
    for (const int type : types) instance.workload.emplace_back(tests).type = type;
    require_within_limit(count_of(instance.workload), limits::activities, "tests", row.origin);
  }
  instance.time_zero = times.time_zero();
  for (const auto& [date, day] : days) instance.days.push_back(day);
}

}  // namespace

void read_orders(const OrderOptions& options, Instance& instance, const Note& note) {
  std::optional<Instance> own;
  std::optional<Instance>& read = options.first_reading ? *options.first_reading : own;
  if (!read) {
    Instance first = instance;
    replace_workload(options, first, note);
    read = std::move(first);
  }
  std::erase_if(instance.workload, [](const Tests& tests) { return tests.every == 0; });
  instance.workload.insert(instance.workload.begin(), read->workload.begin(), read->workload.end());
  instance.time_zero = read->time_zero;
  instance.days = read->days;
  instance.files.push_back(options.file.string());
}

}  // namespace samsp
