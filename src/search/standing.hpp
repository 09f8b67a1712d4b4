// The best schedule and bound of a run, shared by its threads. Times are the instance's own.
#pragma once

#include <atomic>
#include <mutex>

#include "search/solve.hpp"

namespace samsp {

class Standing {
 public:
  Standing(const Instance& instance, const SolveOptions& options, const Listener& listener);

  /// No schedule ends after the ceiling if any exists, and some shortest one ends on a multiple of
  /// the step.
  void set_range(Time ceiling, Time step);
  Time step() const { return step_; }

  /// No schedule ends before this.
  Time lower() const { return lower_; }
  /// The largest horizon whose answer would be news.
  Time highest_open() const { return highest_open_; }
  bool has_schedule() const { return has_schedule_; }
  bool settled() const { return satisfied_ || lower_ > highest_open_; }
  std::optional<Schedule> schedule() const;
  /// A solver has found a schedule, so it is no mere naysayer.
  bool solver_found_one() const;

  /// Keeps the schedule if it passes the checker and is the best so far; true if it does.
  bool offer(const Schedule& schedule, const std::string& technique);
  void raise(Time lower, const std::string& technique);
  /// `schedule` is the model of a sat query, unless it is relaxed. Throws `SolverError` if a
  /// checked schedule contradicts a refutation.
  void record(const QueryRecord& query, const std::optional<Schedule>& schedule);
  void note(const std::string& text);

  /// `reason` says why the instance is infeasible or the search unfinished, if it is.
  Result result(const std::string& reason) const;

 private:
  bool keep(const Schedule& schedule);
  BoundsRecord log_bounds();

  const Instance& instance_;
  const Listener& listener_;
  std::optional<Time> decide_within_;
  Stopwatch watch_;
  Time step_ = 1;
  std::atomic<Time> lower_{0};
  std::atomic<Time> highest_open_;
  std::atomic<bool> has_schedule_{false};
  std::atomic<bool> satisfied_{false};
  mutable std::mutex mutex_;
  Result result_;
  std::string refuter_ = "preprocessing";
};

}  // namespace samsp
