// The lower bound and the incumbent of a run, shared by its threads. Both are of the goal's first
// criterion; a "horizon" here is a bound on it. The search sees them in ticks, and the user in the
// instance's own units.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>

#include "model/ticks.hpp"
#include "search/solve.hpp"

namespace samsp {

class Bounds {
 public:
  Bounds(const Instance& instance, const SolveOptions& options, const Listener& listener,
         const Budget& budget = {});

  /// If any schedule exists, a best one has a value of whole ticks, up to the ceiling. Call it
  /// once, before all else but `offer`.
  void open(TimeScale scale, Ticks ceiling);

  /// No schedule has a smaller value.
  Ticks lower() const { return lower_; }
  /// The largest horizon whose answer would be news.
  Ticks highest_open() const { return highest_open_; }
  Ticks open_horizons() const { return highest_open() - lower() + 1; }
  bool has_schedule() const { return has_schedule_; }
  bool settled() const { return satisfied_ || lower() > highest_open(); }

  std::optional<Schedule> incumbent() const;
  /// A solver has found a schedule, so it is no mere naysayer.
  bool solver_found_one() const;

  /// Since the run began, in the budget's seconds.
  double seconds() const { return clock_.seconds(); }
  /// No better schedule has come for these seconds, and for longer than the last one took.
  bool is_stale(double wait) const { return seconds() > wait + 2 * last_gain_; }

  /// Since either bound last moved.
  double seconds_stalled() const { return seconds() - last_move_; }

  /// Keeps the schedule if it passes the checker and is the best so far; true if it does. Here and
  /// below, `by` names the worker that gets the credit.
  bool offer(const Schedule& schedule, const std::string& by);
  /// The log names the `bound`, if one is given, in place of the worker.
  void raise(Ticks lower, const std::string& by, const std::string& bound = "");
  /// `schedule` is the model of a sat query, unless it is relaxed. Throws `SolverError` if a
  /// checked schedule contradicts a refutation.
  void record(QueryRecord query, const std::optional<Schedule>& schedule, const std::string& by,
              const std::shared_ptr<const QueryFile>& file = nullptr);
  /// Adds rounds, seconds and invalid schedules to a worker's. Returns all that it has gained.
  Time account(const WorkerRecord& spent);
  void note(const std::string& text);
  void name_encoding(const std::string& name);
  /// What preprocessing knows beside the first criterion.
  void describe(Time shortest_makespan, std::optional<ResourceBound> bound);

  /// `reason` says why the instance is infeasible or the search unfinished, if it is.
  Result result(const std::string& reason) const;

 private:
  WorkerRecord& record_of(const std::string& name);
  bool keep(const Schedule& schedule, const std::string& by);
  void lift(Ticks lower, const std::string& by);
  BoundsRecord log_bounds(const std::string& by, std::optional<int> query = std::nullopt);
  std::optional<Time> value() const { return result_.first().value; }

  const Instance& instance_;
  const Listener& listener_;
  std::optional<Time> decide_within_;
  /// The wall time that results report, and the time that searches go by.
  Stopwatch watch_;
  Stopwatch clock_;
  TimeScale scale_;
  std::atomic<Ticks> lower_{0};
  std::atomic<Ticks> highest_open_{0};
  std::atomic<bool> has_schedule_{false};
  std::atomic<bool> satisfied_{false};
  std::atomic<double> last_gain_{0};
  std::atomic<double> last_move_{0};

  mutable std::mutex mutex_;
  Result result_;
  std::string refuter_ = "preprocessing";
  /// The query of the highest refutation, in case a schedule contradicts it.
  std::shared_ptr<const QueryFile> refuted_;
};

}  // namespace samsp
