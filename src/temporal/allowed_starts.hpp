// The times at which clocks and breaks let something start: an activity, or several at fixed
// distances from each other.
#pragma once

#include "temporal/closure.hpp"

namespace samsp {

/// Times that a placement may miss a clock before it gives up.
constexpr int clock_misses = 1000;

class AllowedStarts {
 public:
  /// Adds the rules of a step that starts `offset` later, and runs as `way`.
  void add(const Project& project, const Step& step, const Step& way, Ticks offset = 0);
  bool is_any_time() const { return clocks_.empty() && uses_.empty(); }

  /// The first from `time` on, or `far_off` if the clocks do not agree on one soon.
  Ticks next(Ticks time) const { return is_any_time() ? time : nearest(time, true); }
  /// The last up to `time`, or likewise `-far_off`.
  Ticks previous(Ticks time) const { return is_any_time() ? time : nearest(time, false); }
  /// The last of the unbroken run that an allowed time is in.
  Ticks last_in_run(Ticks time) const;

 private:
  struct Clock {
    Ticks offset = 0;
    PeriodicWindow window;
  };
  struct Use {
    Span span;
    const std::vector<Span>* breaks = nullptr;
  };

  Ticks nearest(Ticks time, bool is_forward) const;

  std::vector<Clock> clocks_;
  std::vector<Use> uses_;
  std::int64_t most_misses_ = 0;
};

}  // namespace samsp
