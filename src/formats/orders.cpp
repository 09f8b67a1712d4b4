#include "formats/orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/order_sheet.hpp"
#include "formats/order_times.hpp"
#include "formats/priorities.hpp"
#include "formats/quantity.hpp"
#include "formats/test_names.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
void read_orders(const OrderOptions& options, Instance& instance, const Note& note) {
  TestNames names(instance.types);
  const OrderSheet sheet(options, names, note);
  const OrderTimes times(sheet, options.dates, instance, note);
  const Priorities priorities(options.priorities);
  instance.workload.clear();
  for (const SheetRow& row : sheet.rows()) {
    const auto number = [&](OrderField field, IntegerRange range, std::int64_t otherwise) {
      const std::string text = sheet.cell(row, field);
      return text.empty() ? otherwise
                          : parse_cell(text, {}, range, sheet.heading(field), row.origin).value;
    };
    const std::vector<int>& types = names.types_in(sheet.cell(row, OrderField::test), row.origin);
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
    for (const int type : types) instance.workload.emplace_back(tests).type = type;
    require_within_limit(count_of(instance.workload), limits::activities, "tests", row.origin);
  }
  instance.time_zero = times.time_zero();
  instance.files.push_back(options.file.string());
}

}  // namespace samsp
