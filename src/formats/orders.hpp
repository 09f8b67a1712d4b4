// The day's orders, from a spreadsheet.
#pragma once

#include <filesystem>

#include "formats/date_time.hpp"
#include "model/instance.hpp"

namespace samsp {

struct OrderOptions {
  std::filesystem::path file;
  /// Each is `FIELD=HEADING`.
  std::vector<std::string> columns;
  /// Each is `WORD=WEIGHT`.
  std::vector<std::string> priorities;
  /// Otherwise the dates themselves must show it.
  std::optional<DateOrder> dates;
};

/// Replaces the workload with an entry per test that a row names. Times of day count from the
/// instance's `time_zero`, which becomes the earliest arrival if it is empty. Throws `InputError`
/// with file, line and cause.
void read_orders(const OrderOptions& options, Instance& instance, const Note& note);

}  // namespace samsp
