// What a query asks. Any formulation takes any request.
#pragma once

#include "model/result.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

struct Request {
  /// On the first criterion. That of the makespan is the horizon.
  Ticks bound = 0;
  /// A relaxation: the formula need say nothing about these times. With a time index, what remains
  /// is the start-up and the wind-down, whose size does not grow with the workload.
  Span relaxed;
  /// A restriction: further bounds on each activity's start, if not empty. A cycle then has exactly
  /// the period `bound`.
  Starts earliest;
  Starts latest;
  /// The restriction is a checked schedule within the bound.
  bool control = false;

  /// Wanted without a time index, if the encoding allows.
  bool without_index = false;
  /// A lower bound that is proven already. A cycle's query is smaller for it.
  Ticks proven = 0;
  /// The query gets a term for the criterion's value, which a solver can minimise.
  bool minimises = false;
  /// A restriction: a cycle has exactly the period `bound`.
  bool fixes_period = false;

  bool restricted() const { return !earliest.empty() || fixes_period; }

  QueryKind kind() const {
    if (control) return QueryKind::control;
    if (relaxed.empty()) return restricted() ? QueryKind::restricted : QueryKind::full;
    return restricted() ? QueryKind::relaxed_and_restricted : QueryKind::relaxed;
  }
};

}  // namespace samsp
