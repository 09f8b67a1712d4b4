#include "schedule/load_profile.hpp"

#include <algorithm>

namespace samsp {

/// Most of a placement's time goes here. Unlike `upper_bound`, this compiles without branches.
std::size_t LoadProfile::plateau_at(Ticks time) const {
  std::size_t at = 0;
  for (std::size_t count = plateaus_.size(); count > 1; count -= count / 2)
    at += plateaus_[at + count / 2].from.count() <= time.count() ? count / 2 : 0;
  return at;
}

std::size_t LoadProfile::split(std::size_t at, Ticks time) {
  if (plateaus_[at].from >= time) return at;
  plateaus_.insert(plateaus_.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                   {time, plateaus_[at].load});
  return at + 1;
}

void LoadProfile::add(Ticks from, Ticks to, Amount amount) {
  to = std::min(to, forever);
  if (from >= to) return;
  const std::size_t first = split(plateau_at(from), from);
  std::size_t last = first;
  while (plateaus_[last].from < to && plateaus_[last + 1].from <= to)
    plateaus_[last++].load += amount;
  if (split(last, to) > last) plateaus_[last++].load += amount;
  for (const std::size_t at : {last, first}) {
    if (at > 0 && at + 1 < plateaus_.size() && plateaus_[at].load == plateaus_[at - 1].load)
      plateaus_.erase(plateaus_.begin() + static_cast<std::ptrdiff_t>(at));
  }
}

void LoadProfile::forget_before(Ticks time) {
  plateaus_.erase(plateaus_.begin(),
                  plateaus_.begin() + static_cast<std::ptrdiff_t>(plateau_at(time)));
}

Ticks LoadProfile::excess_from(Ticks from, Ticks to, Amount most) const {
  to = std::min(to, forever);
  for (std::size_t at = plateau_at(from); plateaus_[at].from < to; ++at) {
    if (plateaus_[at].load > most) return std::min(std::max(plateaus_[at].from, from), to);
  }
  return to;
}

Ticks LoadProfile::first_fit(Ticks from, Ticks to, Ticks length, Amount most) const {
  to = std::min(to, forever);
  for (std::size_t at = plateau_at(from); from < to && plateaus_[at].from < to; ++at) {
    if (plateaus_[at].load <= most) continue;
    from = plateaus_[at + 1].from;
    to = std::min(std::max(to, from + length), forever);
  }
  return from;
}

}  // namespace samsp
