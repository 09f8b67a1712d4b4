#include "heuristic/sampler.hpp"

#include <algorithm>

namespace samsp {

Sampler::Sampler(const Project& project, const Analysis& forward, const Analysis& backward)
    : project_(project),
      forward_(forward),
      backward_(backward),
      forward_scheduler_(project, forward),
      backward_scheduler_(project, backward) {}

std::vector<Time> Sampler::priorities() {
  std::vector<Time> priorities(project_.activity_count);
  for (int g = 0; g < count_of(project_.groups); ++g) {
    const Group& group = project_.groups[g];
    const Closure& closure = forward_.closures[g];
    const Time span = closure.length(group.start(), group.end());
    const Time shake = tries_ == 0 ? 0 : 1 + span / (current_ ? random_.between(3, 12) : 2);
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Time slot = forward_.lower_bound * (2 * copy + 1) / (Time{2} * group.copies());
      const Time drift = group.copies() > 1 ? random_.between(0, shake) : 0;
      for (int step = 0; step < group.size(); ++step) {
        const int activity = group.activity(copy, step);
        const Time urgency = std::min(slot + span - closure.length(step, group.end()),
                                      -closure.length(step, group.start()));
        priorities[activity] =
            (current_ ? current_->starts[activity] : urgency) + drift + random_.between(0, shake);
      }
    }
  }
  return priorities;
}

std::optional<Found> Sampler::measured(std::optional<Starts> starts) const {
  if (!starts) return std::nullopt;
  const Time makespan = makespan_of(project_, forward_.arcs, *starts);
  return Found{std::move(*starts), makespan};
}

std::optional<Found> Sampler::next(const Budget& budget) {
  constexpr int tries_per_walk = 300;
  if (tries_ % tries_per_walk == 0) current_.reset();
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
  if (best && (!current_ || best->makespan <=
                                current_->makespan + current_->makespan / 100 * random_.below(2))) {
    current_ = best;
  }
  return best;
}

}  // namespace samsp
