// When to stop: time, memory, an interrupt, or an answer that is no longer needed.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace samsp {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point began_ = Clock::now();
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

  bool is_timed() const { return seconds_.has_value(); }
  /// Infinite unless it is timed.
  double seconds_left() const;
  std::optional<std::int64_t> memory_limit() const { return memory_limit_; }

  /// Costs some tens of nanoseconds.
  bool spent() const { return reason() != nullptr; }
  /// Why it is spent ("time limit", "memory limit", "interrupted", "no longer needed"), or null.
  const char* reason() const;
  /// Throws `Stopped` if spent.
  void check() const;

 private:
  Budget also(std::function<const char*()> test) const;

  std::function<const char*()> test_;
  std::optional<double> seconds_;
  Stopwatch watch_;
  std::optional<std::int64_t> memory_limit_;
};

/// Spends every budget of the process. Safe in a signal handler.
void interrupt(int signal_number);
/// The signal given to `interrupt`, or 0.
int interruption();

}  // namespace samsp
