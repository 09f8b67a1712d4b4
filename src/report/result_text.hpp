// A result for a person at a terminal.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

struct TextStyle {
  int columns = 100;
  /// List every activity's start, however many there are.
  bool whole_schedule = false;
  /// The chart has no other characters.
  bool is_ascii = false;
};

/// The verdict and bounds; with a schedule also its utilisation, a Gantt chart and its starts.
std::string result_text(const Instance& instance, const Result& result, const TextStyle& style);

}  // namespace samsp
