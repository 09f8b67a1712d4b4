#include "temporal/arms.hpp"

#include <algorithm>

#include "model/arm_search.hpp"

namespace samsp {

/// Steps for each use in the search for arms.
constexpr int arm_steps = 50;

void choose_arms(const Project& project, const Cumulative& limit, const Solution& solution,
                 const std::function<bool(int activity)>& is_there, ArmChoices& chosen) {
  const Calendar& calendar = *limit.changeovers(project);
  std::vector<ArmUse> uses;
  std::vector<int> activities;
  for (const Interval& each : limit.intervals) {
    const Group& group = project.groups[each.group];
    for (int copy = 0; copy < group.copies() && each.guard.holds(group, solution.modes); ++copy) {
      const int activity = group.activity(copy, each.begin->step);
      if (!is_there(activity)) continue;
      const Ticks start = solution.starts[activity];
      const Ticks end = solution.starts[group.activity(copy, each.end->step)] + each.end->offset;
      const Ticks shift = solution.period > 0 ? solution.period * (start / solution.period) : 0;
      const auto named = solution.arms.find({activity, limit.resource});
      uses.push_back({(start - shift).count(), (end - shift).count(), each.from, each.to,
                      each.batch,
                      each.arm < 0 && named != solution.arms.end() ? named->second : each.arm});
      activities.push_back(activity);
    }
  }
  search_arms(
      {calendar.arms, limit.pack,
       [&](int from, int to) { return calendar.changeover(from, to).count(); },
       std::ranges::max(calendar.changeovers).count(), calendar.initial, solution.period.count()},
      uses, std::int64_t{arm_steps} * count_of(uses));
  for (int index = 0; index < count_of(uses); ++index)
    chosen[{activities[index], limit.resource}] = uses[index].arm;
}

}  // namespace samsp
