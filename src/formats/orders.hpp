// The day's orders, from a spreadsheet.
#pragma once

#include <filesystem>
#include <memory>

#include "formats/date_time.hpp"
#include "model/instance.hpp"

namespace samsp {

struct OrderOptions {
  std::filesystem::path file;
  /// Each is `FIELD=HEADING`.
  std::vector<std::string> columns;
  /// Each is `WORD=WEIGHT`.
  std::vector<std::string> priorities;
  DateOptions dates;
  /// Those of `--where`.
  std::vector<std::string> conditions;
  bool skips_unknown = false;
  /// If given, the instance that the first reading leaves here gives its orders to all later ones,
  /// which may differ from it only in their settings.
  std::shared_ptr<std::optional<Instance>> first_reading;
};

/// Replaces all of the workload that does not recur with an entry per test that a row names. Times
/// of day count from the instance's `time_zero`, which becomes the earliest arrival if it is empty.
/// Throws `InputError` with file, line and cause.
void read_orders(const OrderOptions& options, Instance& instance, const Note& note);

}  // namespace samsp
