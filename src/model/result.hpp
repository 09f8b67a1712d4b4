// What a search found.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/schedule.hpp"
#include "support/verdict.hpp"

namespace samsp {

enum class Status { optimal, feasible, infeasible, unknown };

constexpr const char* name_of(Status status) {
  constexpr const char* names[] = {"optimal", "feasible", "infeasible", "unknown"};
  return names[static_cast<int>(status)];
}

struct QueryRecord {
  Time horizon = 0;
  std::string solver;
  Verdict result = Verdict::unknown;
  double seconds = 0;
  /// "full" asks the whole question. "relaxed" leaves constraints out, so only unsat counts;
  /// "window" keeps part of a known schedule, so only sat counts; "sketch" does both, so neither
  /// counts; "control" pins a checked schedule, and must be sat.
  std::string kind = "full";
  std::int64_t bytes = 0;

  /// What the answer shows about a schedule within the horizon. A kind that is not listed here
  /// shows nothing.
  Verdict verdict_on_horizon() const {
    const bool exact = kind == "full" || kind == "control";
    return exact || kind == (result == Verdict::sat ? "window" : "relaxed") ? result
                                                                            : Verdict::unknown;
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

  bool proven() const { return status == Status::optimal || status == Status::infeasible; }
};

}  // namespace samsp
