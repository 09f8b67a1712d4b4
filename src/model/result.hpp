// What a search found.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/schedule.hpp"
#include "support/invariant.hpp"
#include "support/verdict.hpp"

namespace samsp {

enum class Status { optimal, feasible, infeasible, unknown };

constexpr const char* name_of(Status status) {
  constexpr const char* names[] = {"optimal", "feasible", "infeasible", "unknown"};
  return names[static_cast<int>(status)];
}

/// What a query asks, and so what its answer proves. `Request::kind` derives it.
enum class QueryKind {
  full,
  relaxed,                 ///< Leaves constraints out, so only unsat counts.
  restricted,              ///< Keeps part of a known schedule, so only sat counts.
  relaxed_and_restricted,  ///< Neither counts.
  control,                 ///< Pins a checked schedule, and must be sat.
};

/// As results spell it.
constexpr const char* name_of(QueryKind kind) {
  constexpr const char* names[] = {"full", "relaxed", "window", "sketch", "control"};
  return names[static_cast<int>(kind)];
}

struct QueryRecord {
  Time horizon = 0;
  std::string solver;
  Verdict result = Verdict::unknown;
  double seconds = 0;
  QueryKind kind = QueryKind::relaxed_and_restricted;
  std::int64_t bytes = 0;

  /// What the answer shows about a schedule within the horizon.
  Verdict verdict_on_horizon() const {
    using enum QueryKind;
    const bool counts =
        kind == full || kind == control || kind == (result == Verdict::sat ? restricted : relaxed);
    return counts ? result : Verdict::unknown;
  }
};

/// The bounds on the makespan, some seconds into the run.
struct BoundsRecord {
  double seconds = 0;
  Time lower = 0;
  std::optional<Time> upper;
};

struct Result {
  Status status = Status::unknown;
  std::optional<Time> makespan;
  Time lower_bound = 0;
  double seconds = 0;
  std::optional<Schedule> schedule;
  std::vector<QueryRecord> queries;
  std::vector<BoundsRecord> bounds;
  std::string encoding;
  std::string search;
  /// Why the instance is infeasible, or why the search stopped short. Empty if optimal.
  std::string reason;

  /// Sets the status from the makespan and the bound. Nothing else calls a result optimal.
  void conclude(bool no_schedule_exists) {
    invariant(!makespan || lower_bound <= *makespan, "no schedule ends before the lower bound");
    if (makespan) {
      status = *makespan == lower_bound ? Status::optimal : Status::feasible;
    } else {
      status = no_schedule_exists ? Status::infeasible : Status::unknown;
    }
    if (status == Status::optimal) reason.clear();
  }

  bool proven() const { return status == Status::optimal || status == Status::infeasible; }
};

}  // namespace samsp
