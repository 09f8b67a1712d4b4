#include "model/decisions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace samsp {

std::vector<Decision> decisions_of(const TestType& type) {
  std::vector<Decision> decisions(type.activities.size());
  std::vector<int> place;
  for (const Activity& activity : type.activities) {
    Decision& own = decisions[place.size()];
    own.activities = {count_of(place)};
    for (const Activity& mode : activity.modes) own.options.push_back(mode.id);
    place.push_back(count_of(place));
  }
  for (const SameMode& same : type.same_modes) {
    const int first = std::min(place[same.from], place[same.to]);
    const int second = std::max(place[same.from], place[same.to]);
    Decision& joined = decisions[first];
    if (first != second) {
      const Decision other = std::exchange(decisions[second], {});
      for (const int activity : other.activities) {
        place[activity] = first;
        joined.activities.push_back(activity);
      }
      std::erase_if(joined.options, [&](const std::string& id) {
        return std::ranges::count(other.options, id) == 0;
      });
    }
    if (joined.options.empty()) {
      throw InputError(same.origin,
                       fmt::format("{} and {} have no mode of the same id{}",
                                   in_quotes(type.activities[same.from].id),
                                   in_quotes(type.activities[same.to].id),
                                   joined.activities.size() > 2
                                       ? " that the other activities tied to them have too"
                                       : ""));
    }
  }
  std::erase_if(decisions, [](const Decision& each) { return each.options.empty(); });
  return decisions;
}

}  // namespace samsp
