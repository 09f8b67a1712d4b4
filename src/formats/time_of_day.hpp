// Times on the clock, as spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

#include "model/time_unit.hpp"

namespace samsp {

struct TimeOfDay {
  Nanoseconds since_midnight = 0;
  /// Counted from any fixed day.
  std::optional<int> day;
};

/// Such as `8:15`, `08:15:30,5`, `8:15 PM` or `2026-03-01 08:15`. Nothing for any other text.
std::optional<TimeOfDay> parse_time_of_day(std::string_view text);

}  // namespace samsp
