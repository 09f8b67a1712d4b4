// Start times and modes, in the terms of the instance as it was read.
#pragma once

#include <array>
#include <compare>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

/// By resource with several arms: the one that an activity takes, from 0.
using Arms = std::map<int, int>;

struct Schedule {
  /// By type, copy (from 0) and activity.
  std::vector<std::vector<std::vector<Time>>> starts;
  /// Likewise: the index among the activity's `ways`. Empty if the workload has no modes.
  std::vector<std::vector<std::vector<int>>> modes;
  /// If not 0, the schedule is a cycle: it repeats so often, before and after, for ever.
  Time period = 0;
  /// By type, copy and activity. Where one is missing, any arm that fits will do.
  std::map<std::array<int, 3>, Arms> arms;

  int mode(int type, int copy, int index) const {
    return modes.empty() ? 0 : modes[type][copy][index];
  }
};

/// What tells apart the tests of one sample and type. They sort by release.
struct Terms {
  Time release = 0;
  std::optional<Time> due;
  std::optional<Time> deadline;
  Amount weight = 1;

  auto operator<=>(const Terms&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// One line of a result file. It may name anything.
struct ScheduleEntry {
  std::string type;
  std::int64_t copy = 1;  ///< From 1.
  std::string activity;
  Time start = 0;
  std::optional<std::string> mode;
  std::string sample;
  /// Only where tests of its sample and type differ in them.
  std::optional<Terms> terms;
  bool is_history = false;
  /// By the id of a resource: an arm, from 1.
  std::map<std::string, std::int64_t> units;
  std::optional<Time> end;
  std::optional<Time> actual_end;
  /// An actual end with a unit, or as a time of day, until the instance is there to read it by.
  std::string actual_end_text;
};

}  // namespace samsp
