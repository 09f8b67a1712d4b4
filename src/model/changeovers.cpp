#include "model/changeovers.hpp"

#include <algorithm>
#include <cstdlib>

namespace samsp {

Changeovers::Changeovers(const Resource& resource) : resource_(resource) {
  for (const Changeover& each : resource.changeovers) listed_[{each.from, each.to}] = &each;
  for (const Station& each : resource.stations) stations_[each.id] = &each;
}

std::pair<Time, const Origin*> Changeovers::find(std::string_view from, std::string_view to) const {
  if (const auto listed = listed_.find({from, to}); listed != listed_.end())
    return {listed->second->time, &listed->second->origin};
  const auto left = stations_.find(from);
  const auto needed = stations_.find(to);
  if (left != stations_.end() && needed != stations_.end())
    return {std::abs(needed->second->at - left->second->at), &needed->second->origin};
  return {from == to ? 0 : resource_.changeover, &resource_.origin};
}

Changeover Changeovers::between(const std::string& from, const std::string& to) const {
  const auto [time, origin] = find(from, to);
  return {from, to, time, *origin};
}

Time Changeovers::longest() const {
  Time longest = resource_.changeover;
  for (const Changeover& each : resource_.changeovers) longest = std::max(longest, each.time);
  if (resource_.stations.empty()) return longest;
  const auto [first, last] = std::ranges::minmax_element(resource_.stations, {}, &Station::at);
  return std::max(longest, last->at - first->at);
}

}  // namespace samsp
