#include "heuristic/load_profile.hpp"

#include <algorithm>

namespace samsp {

std::size_t LoadProfile::step_at(Time time) const {
  return std::ranges::upper_bound(steps_, time, {}, &Step::from) - steps_.begin() - 1;
}

std::size_t LoadProfile::split_at(Time time) {
  if (time >= forever) return steps_.size();
  const std::size_t step = step_at(time);
  if (steps_[step].from == time) return step;
  steps_.insert(steps_.begin() + static_cast<std::ptrdiff_t>(step) + 1, {time, steps_[step].load});
  return step + 1;
}

void LoadProfile::add(Time from, Time to, Amount amount) {
  if (from >= to) return;
  const std::size_t first = split_at(from);
  const std::size_t last = split_at(to);
  for (std::size_t step = first; step < last; ++step) steps_[step].load += amount;
  for (const std::size_t step : {last, first}) {
    if (step > 0 && step < steps_.size() && steps_[step].load == steps_[step - 1].load) {
      steps_.erase(steps_.begin() + static_cast<std::ptrdiff_t>(step));
    }
  }
}

std::optional<Time> LoadProfile::excess_until(Time from, Time to, Amount most) const {
  std::optional<Time> until;
  for (std::size_t step = step_at(from);
       from < to && step < steps_.size() && steps_[step].from < to; ++step) {
    if (steps_[step].load > most)
      until = step + 1 < steps_.size() ? steps_[step + 1].from : forever;
  }
  return until;
}

}  // namespace samsp
