#include "schedule/population.hpp"

namespace samsp {

/// Schedules in the first population.
constexpr int first_members = 20;
/// Fruitless children for each member that end a population.
constexpr int member_patience = 100;
/// Share of the starts in which two members must differ.
constexpr double member_difference = 0.3;

Population::Population() : size_(first_members) {}

std::optional<Solution> Population::child(Random& random) {
  if (++idle_ > std::int64_t{size_} * member_patience) {
    members_.clear();
    size_ *= 2;
    idle_ = 0;
  }
  const int count = count_of(members_);
  if (count == 0 || (count < size_ && random.coin())) return std::nullopt;
  Solution child = members_[std::min(random.below(count), random.below(count))].schedule;
  const Solution& other = members_[random.below(count)].schedule;
  const Ticks last = std::ranges::max(child.starts);
  const Ticks one_cut = last.times(random.fraction());
  const Ticks other_cut = last.times(random.fraction());
  for (int activity = 0; activity < count_of(child.starts); ++activity) {
    Ticks& key = child.starts[activity];
    if (key < std::min(one_cut, other_cut)) {
      key -= far_off;
    } else if (key > std::max(one_cut, other_cut)) {
      key += far_off;
    } else {
      key = other.starts[activity];
      if (!child.modes.empty()) child.modes[activity] = other.modes[activity];
    }
  }
  return child;
}

void Population::offer(const Solution& schedule, double cost) {
  if (members_.empty() || cost < members_.front().cost) idle_ = 0;
  if (count_of(members_) == size_ && cost > members_.back().cost) return;
  const auto is_near = [&](const Member& member) {
    int differences = 0;
    for (int activity = 0; activity < count_of(schedule.starts); ++activity)
      differences += member.schedule.starts[activity] != schedule.starts[activity] ? 1 : 0;
    return differences < member_difference * count_of(schedule.starts);
  };
  if (std::ranges::any_of(members_,
                          [&](const Member& each) { return each.cost < cost && is_near(each); }))
    return;
  std::erase_if(members_, is_near);
  members_.insert(std::ranges::lower_bound(members_, cost, {}, &Member::cost), {schedule, cost});
  if (count_of(members_) > size_) members_.pop_back();
}

}  // namespace samsp
