// The JSON result, version 1.
#pragma once

#include <filesystem>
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
  Result result;
  std::vector<ScheduleEntry> entries;
  /// 0 unless it has a cycle.
  Time period = 0;
  /// The `problem_fingerprint` of the instance that was solved, if the file gives it.
  std::optional<std::string> fingerprint;
};

/// Only `schedule` is required. Throws `InputError` with file, line and cause.
ResultFile read_result(const std::filesystem::path& file);

}  // namespace samsp
