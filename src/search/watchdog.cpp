#include "search/watchdog.hpp"

#include "search/exhaustion.hpp"

namespace samsp {

Watchdog::Watchdog(Budget budget, double grace_seconds, std::function<void()> overdue) {
  const auto watch = [dismissal = dismissal_.get_future().share(), spending = std::move(budget),
                      grace = std::chrono::duration<double>(grace_seconds),
                      step_in = std::move(overdue)] {
    const auto dismissed_within = [&](auto time) {
      return dismissal.wait_for(time) == std::future_status::ready;
    };
    while (!spending.spent()) {
      if (dismissed_within(grace / 8)) return;
    }
    if (!dismissed_within(grace)) step_in();
  };
  exhaustion_in([&] { thread_ = std::async(std::launch::async, watch); });
}

}  // namespace samsp
