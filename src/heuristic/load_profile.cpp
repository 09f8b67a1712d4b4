#include "heuristic/load_profile.hpp"

#include <algorithm>

namespace samsp {

std::size_t LoadProfile::plateau_at(Ticks time) const {
  return std::ranges::upper_bound(plateaus_, time, {}, &Plateau::from) - plateaus_.begin() - 1;
}

std::size_t LoadProfile::split_at(Ticks time) {
  if (time >= forever) return plateaus_.size();
  const std::size_t at = plateau_at(time);
  if (plateaus_[at].from == time) return at;
  plateaus_.insert(plateaus_.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                   {time, plateaus_[at].load});
  return at + 1;
}

void LoadProfile::add(Ticks from, Ticks to, Amount amount) {
  if (from >= to) return;
  const std::size_t first = split_at(from);
  const std::size_t last = split_at(to);
  for (std::size_t at = first; at < last; ++at) plateaus_[at].load += amount;
  for (const std::size_t at : {last, first}) {
    if (at > 0 && at < plateaus_.size() && plateaus_[at].load == plateaus_[at - 1].load) {
      plateaus_.erase(plateaus_.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
}

std::optional<Ticks> LoadProfile::excess_until(Ticks from, Ticks to, Amount most) const {
  std::optional<Ticks> until;
  for (std::size_t at = plateau_at(from);
       from < to && at < plateaus_.size() && plateaus_[at].from < to; ++at) {
    if (plateaus_[at].load > most)
      until = at + 1 < plateaus_.size() ? plateaus_[at + 1].from : forever;
  }
  return until;
}

}  // namespace samsp
