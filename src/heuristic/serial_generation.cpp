#include "heuristic/serial_generation.hpp"

#include <algorithm>

#include "support/tuning.hpp"

namespace samsp {

SerialGeneration::SerialGeneration(const Project& project, const Analysis& forward,
                                   const Analysis& backward)
    : project_(project),
      forward_(forward),
      backward_(backward),
      forward_scheduler_(project, forward),
      backward_scheduler_(project, backward) {}

std::vector<Ticks> SerialGeneration::priorities() {
  const Tuning& tuning = *project_.tuning;
  const int widest = tuning.serial_widest_shake;
  std::vector<Ticks> priorities(project_.activity_count);
  for (int g = 0; g < count_of(project_.groups); ++g) {
    const Group& group = project_.groups[g];
    const Closure& closure = forward_.closures[g];
    const Ticks span = closure.length(group.start(), group.end());
    const Ticks shake =
        tries_ == 0
            ? 0
            : 1 + span / (current_ ? random_.between(widest,
                                                     std::max(widest, tuning.serial_finest_shake))
                                   : 2);
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Ticks slot = forward_.lower_bound * (2 * copy + 1) / (2 * group.copies());
      const Ticks drift = group.copies() > 1 ? up_to(shake) : 0;
      for (int step = 0; step < group.size(); ++step) {
        const int activity = group.activity(copy, step);
        const Ticks urgency = std::min(slot + span - closure.length(step, group.end()),
                                       -closure.length(step, group.start()));
        priorities[activity] =
            (current_ ? current_->starts[activity] : urgency) + drift + up_to(shake);
      }
    }
  }
  return priorities;
}

std::optional<Found> SerialGeneration::measured(std::optional<Starts> starts) const {
  if (!starts) return std::nullopt;
  const Ticks makespan = makespan_of(project_, forward_.arcs, *starts);
  return Found{std::move(*starts), makespan};
}

std::optional<Found> SerialGeneration::next(const Budget& budget) {
  const Tuning& tuning = *project_.tuning;
  if (tries_ % tuning.serial_walk == 0) current_.reset();
  std::optional<Found> best = measured(forward_scheduler_.schedule(priorities(), budget));
  if (tries_++ > 0 && best) {
    const auto back =
        backward_scheduler_.schedule(mirrored(project_, forward_, best->starts), budget);
    if (back) {
      // The backward pass knows no deadlines, so it gives only the order for one more forward.
      const Starts late = mirrored(project_, backward_, *back);
      std::optional<Found> again = measured(forward_scheduler_.schedule(late, budget));
      if (again && again->makespan <= best->makespan) best = std::move(again);
    }
  }
  if (best && (!current_ || best->makespan <= current_->makespan + current_->makespan.times(
                                                                       tuning.serial_tolerance) *
                                                                       random_.below(2))) {
    current_ = best;
  }
  return best;
}

}  // namespace samsp
