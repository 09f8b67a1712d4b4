// A thread that steps in if work goes on after its budget is spent.
#pragma once

#include <functional>
#include <future>

#include "support/budget.hpp"

namespace samsp {

class Watchdog {
 public:
  /// Calls `overdue` once, if it still exists so many seconds after the budget was spent. Where no
  /// thread can be had, the work goes unwatched.
  Watchdog(Budget budget, double grace_seconds, std::function<void()> overdue);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  /// Waits for `overdue` to return, if it has been called.
  ~Watchdog() { dismissal_.set_value(); }

 private:
  std::promise<void> dismissal_;
  std::future<void> thread_;
};

}  // namespace samsp
