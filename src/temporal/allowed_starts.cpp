#include "temporal/allowed_starts.hpp"

#include <numeric>

namespace samsp {
namespace {

auto first_break_after(const std::vector<Span>& breaks, Ticks time) {
  return std::ranges::upper_bound(breaks, time, {}, &Span::end);
}

}  // namespace

void AllowedStarts::add(const Project& project, const Step& step, const Step& way, Ticks offset) {
  const std::int64_t misses = clock_misses;
  most_misses_ = std::max(most_misses_, misses);
  for (const PeriodicWindow& window : step.clocks) {
    if (window.max - window.min + 1 >= window.period) continue;
    // Two clocks that ever agree do so within their common period.
    for (const Clock& other : clocks_) {
      const std::int64_t own = window.period.count();
      const std::int64_t turns = own / std::gcd(own, other.window.period.count());
      most_misses_ = std::min(most_misses_ + turns, misses * misses);
    }
    clocks_.push_back({offset, window});
  }
  for (const Demand& demand : way.demands) {
    const std::vector<Span>& breaks = project.calendars[demand.resource].breaks;
    if (!breaks.empty()) uses_.push_back({{offset, offset + way.duration}, &breaks});
  }
}

Ticks AllowedStarts::nearest(Ticks time, bool is_forward) const {
  for (std::int64_t misses = 0; misses < most_misses_;) {
    const Ticks tried = time;
    for (const auto& [offset, window] : clocks_)
      time = (is_forward ? window.next(time + offset) : window.previous(time + offset)) - offset;
    misses += time == tried ? 0 : 1;
    for (const auto& [span, breaks] : uses_) {
      const auto met = first_break_after(*breaks, time + span.begin);
      if (met != breaks->end() && met->begin < time + span.end)
        time = is_forward ? met->end - span.begin : met->begin - span.end;
    }
    if (time == tried) return time;
  }
  return is_forward ? far_off : -far_off;
}

Ticks AllowedStarts::last_in_run(Ticks time) const {
  Ticks last = far_off;
  for (const auto& [offset, window] : clocks_) {
    const std::int64_t turn = divide_down((time + offset).count(), window.period.count());
    last = std::min(last, window.period * turn + window.max - offset);
  }
  for (const auto& [span, breaks] : uses_) {
    const auto next = first_break_after(*breaks, time + span.begin);
    if (next != breaks->end()) last = std::min(last, next->begin - span.end);
  }
  return last;
}

}  // namespace samsp
