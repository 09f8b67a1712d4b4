// Narrows a tuned query to a part of the question.
#pragma once

#include "model/project.hpp"

namespace samsp {

/// The times [begin, end).
struct Span {
  Time begin = 0;
  Time end = 0;

  bool contains(Time time) const { return begin <= time && time < end; }
};

/// Times are steps of the project's scale.
struct Focus {
  /// A relaxation: nothing is said about these times, but that idle budgets assume them fully used.
  /// What remains is the start-up and the wind-down, whose size does not grow with the workload.
  Span gap;
  /// A restriction: further bounds on each activity's start, if not empty.
  Starts earliest;
  Starts latest;
};

}  // namespace samsp
