#include "bounds/heaviest_set.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace samsp {

std::optional<HeaviestSet::Set> HeaviestSet::find(const std::vector<Amount>& weights) {
  weights_ = weights;
  best_ = chosen_ = {0, std::vector<int>(items_.size())};
  std::uint64_t open = 0;
  for (int i = 0; i < count_of(items_); ++i) open |= weights[i] > 0 ? std::uint64_t{1} << i : 0;
  branch(open);
  return effort_ > 0 ? std::optional(best_) : std::nullopt;
}

int HeaviestSet::room_for(int item) const {
  Amount room = (items_[item].fellows >> item & 1U) != 0 ? items_[item].count : 1;
  for (const auto& [capacity, amount] : items_[item].takes) {
    if (amount > free_[capacity]) return 0;
    if (room > 1) room = std::min(room, free_[capacity] / amount);
  }
  return static_cast<int>(room);
}

void HeaviestSet::take(int item, int count) {
  for (const auto& [capacity, amount] : items_[item].takes) free_[capacity] -= count * amount;
  chosen_.counts[item] += count;
  chosen_.weight += count * weights_[item];
}

void HeaviestSet::branch(std::uint64_t open) {
  if (chosen_.weight > best_.weight) best_ = chosen_;
  std::array<int, most_items> rooms;
  Amount within_reach = 0;
  for (std::uint64_t rest = open; rest != 0; rest &= rest - 1, --effort_) {
    const int i = std::countr_zero(rest);
    rooms[i] = room_for(i);
    within_reach += rooms[i] * weights_[i];
    if (rooms[i] == 0) open &= ~(std::uint64_t{1} << i);
  }
  while (open != 0 && chosen_.weight + within_reach > best_.weight) {
    const int i = std::countr_zero(open);
    open &= open - 1;
    within_reach -= rooms[i] * weights_[i];
    for (int count = rooms[i]; count > 0 && --effort_ > 0; --count) {
      take(i, count);
      branch(open & items_[i].fellows);
      take(i, -count);
    }
  }
}

}  // namespace samsp
