// When to stop: time, memory, an interrupt, or an answer that is no longer needed.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

namespace samsp {

/// Work that searches have counted, in units that take about a nanosecond each.
struct WorkCount {
  std::atomic<std::int64_t> done{0};
  /// What the cores of the run do in a second.
  double per_second = 1;
};

/// It measures wall time, unless it is given a count of work to read.
class Stopwatch {
 public:
  Stopwatch() = default;
  explicit Stopwatch(std::shared_ptr<const WorkCount> count) : count_(std::move(count)) {}

  double seconds() const { return now() - began_; }

 private:
  double now() const;

  std::shared_ptr<const WorkCount> count_;
  double began_ = now();
};

/// A value that long work polls. It is safe to poll from several threads. A derived budget is
/// spent whenever the one that it came from is.
class Budget {
 public:
  /// Never spent, but for `interrupt`.
  Budget() = default;

  /// Also spent `seconds` from now, if given.
  Budget within(std::optional<double> seconds) const;
  /// Also spent once `done` says so. It is called from whichever thread polls.
  Budget until(std::function<bool()> done) const;
  /// Also spent, for good, once this process and its solvers hold more than `bytes`, if given.
  Budget under_memory(std::optional<std::int64_t> bytes) const;

  /// Also spent after so much work, if given, of which 1 takes these cores about a second. From
  /// here on, every second that this budget and those derived from it speak of is one of counted
  /// work. So nothing that a search decides depends on the clock, which can only cut it short.
  Budget counting(std::optional<double> effort, int cores) const;
  /// Its own seconds last so much longer. All else still spends it.
  Budget extended(double seconds) const;

  bool is_counted() const { return count_ != nullptr; }
  /// Counts work that takes about so long.
  void charge(std::int64_t nanoseconds) const {
    if (count_) count_->done += nanoseconds;
  }
  /// It measures in this budget's seconds.
  Stopwatch stopwatch() const { return Stopwatch(count_); }

  bool is_timed() const { return seconds_.has_value(); }
  /// Infinite unless it is timed.
  double seconds_left() const;
  std::optional<std::int64_t> memory_limit() const { return memory_limit_; }

  /// Costs some tens of nanoseconds.
  bool spent() const { return reason() != nullptr; }
  /// Why it is spent ("time limit", "effort limit", "memory limit", "interrupted", "no longer
  /// needed"), or null.
  const char* reason() const;
  /// Throws `Stopped` if spent.
  void check() const;

 private:
  Budget also(std::function<const char*()> test) const;

  std::function<const char*()> test_;
  std::shared_ptr<WorkCount> count_;
  std::optional<double> seconds_;
  Stopwatch watch_;
  std::optional<std::int64_t> memory_limit_;
};

/// Spends every budget of the process. Safe in a signal handler.
void interrupt(int signal_number);
/// The signal given to `interrupt`, or 0.
int interruption();

}  // namespace samsp
