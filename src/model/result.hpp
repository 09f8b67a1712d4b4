// What a search found.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/goal.hpp"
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
  /// The bound that it puts on its criterion. For the makespan, that is the horizon.
  Time horizon = 0;
  std::string solver;
  Verdict result = Verdict::unknown;
  double seconds = 0;
  QueryKind kind = QueryKind::relaxed_and_restricted;
  std::int64_t bytes = 0;
  Criterion criterion = Criterion::makespan;
  /// Preprocessing had refuted it, and the solver was only told so.
  bool is_trivial = false;
  /// Its name among the kept files, if they are kept.
  std::string file;

  /// What the answer shows about a schedule within the horizon.
  Verdict verdict_on_horizon() const {
    using enum QueryKind;
    const bool counts =
        kind == full || kind == control || kind == (result == Verdict::sat ? restricted : relaxed);
    return counts ? result : Verdict::unknown;
  }
};

/// The bounds on the first criterion, some seconds into the run.
struct BoundsRecord {
  double seconds = 0;
  Time lower = 0;
  std::optional<Time> upper;
  /// The worker or bound that has moved them.
  std::string by;
  /// If that was by a query: its place among the result's, from 0.
  std::optional<int> query;
};

struct SolverRecord {
  std::string name;
  /// Empty if it tells none.
  std::string version;
};

/// What it takes to repeat a run.
struct Provenance {
  /// The version of samsp.
  std::string release;
  std::optional<std::int64_t> seed;
  std::vector<SolverRecord> solvers;
};

/// What one worker, or one step before the search, has done.
struct WorkerRecord {
  std::string name;
  std::string kind;
  int rounds = 0;
  double seconds = 0;
  /// Its schedules that were the best so far, and by how much they lowered the first criterion.
  int schedules = 0;
  Time lowered = 0;
  /// By how much it raised the lower bound.
  Time raised = 0;
  /// Its schedules that the checker refused. Any is a fault in samsp.
  int invalid = 0;
};

/// How a result stands on one criterion.
struct Score {
  Criterion criterion = Criterion::makespan;
  /// Of its schedule.
  std::optional<Time> value;
  /// No schedule does better, of those that are optimal in the criteria before this one.
  Time bound = 0;
};

/// The resource or storage whose work alone asks for the longest period.
struct ResourceBound {
  /// Several, if modes choose among them.
  std::string name;
  double period = 0;
};

/// What one way to run the day reaches.
struct BaselineRecord {
  std::string search;
  Status status = Status::unknown;
  /// Of the first criterion. The figures mean nothing without it.
  std::optional<Time> value;
  std::optional<Time> makespan;
  double turnaround_mean = 0;
  Time turnaround_p90 = 0;
};

/// The `reason` of a simulated result begins so, if its rule has no way to go on.
constexpr std::string_view rule_is_stuck = "the rule gets stuck: ";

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

  /// By criterion of the goal. Empty if that is the makespan alone.
  std::vector<Score> scores;
  std::optional<ResourceBound> resource_bound;
  /// What started before this time was kept, so the status speaks only of such schedules.
  std::optional<Time> now;
  std::vector<WorkerRecord> workers;
  /// Likewise, the status speaks only of schedules in the earlier one's order.
  bool keeps_order = false;
  /// The activities that the earlier schedule has at another time or in another mode.
  std::optional<int> moved;
  /// If they were asked for: first-come, online, and last the result itself.
  std::vector<BaselineRecord> baselines;
  Provenance provenance;

  std::vector<Score> all_scores() const {
    return scores.empty() ? std::vector<Score>{{Criterion::makespan, makespan, lower_bound}}
                          : scores;
  }
  Score first() const { return all_scores().front(); }
  bool is_cycle() const { return first().criterion == Criterion::period; }
  Goal goal() const {
    Goal goal{{}};
    for (const Score& score : all_scores()) goal.criteria.push_back(score.criterion);
    return goal;
  }
  void set_bound(Time bound) {
    if (first().criterion == Criterion::makespan) lower_bound = bound;
    if (!scores.empty()) scores[0].bound = bound;
  }

  /// Sets the status from the values and the bounds. Nothing else calls a result optimal.
  void conclude(bool no_schedule_exists) {
    status = makespan ? Status::optimal : no_schedule_exists ? Status::infeasible : Status::unknown;
    for (const Score& score : all_scores()) {
      invariant(score.value.has_value() == makespan.has_value() &&
                    score.bound <= score.value.value_or(score.bound),
                "no schedule beats the lower bound");
      if (score.value > score.bound) status = Status::feasible;
    }
    if (status == Status::optimal) reason.clear();
  }

  /// It is what a rule gives that does not know the future, and no search for the best.
  bool is_simulated() const { return search == "first-come" || search == "online"; }

  bool proven() const { return status == Status::optimal || status == Status::infeasible; }
};

}  // namespace samsp
