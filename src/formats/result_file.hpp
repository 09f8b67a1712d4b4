// The JSON result, version 1.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/json_text.hpp"
#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

nlohmann::ordered_json result_json(const Instance& instance, const Result& result);

/// A result as read. Its schedule is not yet checked, so `result.schedule` is empty.
struct ResultFile {
  std::string file;
  Result result;
  std::vector<ScheduleEntry> entries;
  /// 0 unless it has a cycle.
  Time period = 0;
  /// The `problem_fingerprint` of the instance that was solved, if the file gives it.
  std::optional<std::string> fingerprint;
  /// Likewise, its time unit and its `--set` values.
  std::optional<std::string> time_unit;
  std::optional<std::map<std::string, std::int64_t>> settings;
  /// See `Instance::time_zero`.
  std::string time_zero;
  std::vector<Day> days;
  /// Its `value` and `second_value`, as written.
  std::array<std::optional<Time>, 2> values;

  bool has_schedule() const {
    return !entries.empty() || result.status == Status::optimal ||
           result.status == Status::feasible;
  }
};

/// Only `schedule` is required. Throws `InputError` with file, line and cause.
ResultFile read_result(const std::filesystem::path& file);

}  // namespace samsp
