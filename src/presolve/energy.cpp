#include "presolve/energy.hpp"

#include <algorithm>

namespace samsp {

Ticks one_machine_bound(std::vector<Load>& loads, Amount speed) {
  std::ranges::sort(loads, {}, &Load::head);
  // The loads before `ready` form a heap by tail; those from `next` on are not yet released.
  auto ready = loads.begin();
  auto next = loads.begin();
  const auto release = [&] { return next->head.work(speed); };
  Work now = 0;
  Work bound = 0;
  while (next != loads.end() || ready != loads.begin()) {
    if (ready == loads.begin()) now = std::max(now, release());
    for (; next != loads.end() && release() <= now; ++next) {
      *ready++ = *next;
      std::ranges::push_heap(loads.begin(), ready, {}, &Load::tail);
    }
    Load& urgent = loads.front();
    const Work done = next == loads.end() ? urgent.work : std::min(urgent.work, release() - now);
    now += done;
    urgent.work -= done;
    if (urgent.work > 0) continue;
    bound = std::max(bound, now + urgent.tail.work(speed));
    std::ranges::pop_heap(loads.begin(), ready--, {}, &Load::tail);
  }
  return Ticks(static_cast<std::int64_t>(std::min(divide_up(bound, speed), far_off.work(1))));
}

Ticks energy_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative) {
  std::vector<Load> loads;
  for (const Interval& interval : cumulative.intervals) {
    const Group& group = project.groups[interval.group];
    for (int copy = 0; interval.length > 0 && copy < group.copies(); ++copy) {
      const Ticks after = group.duration(interval.end->step) - interval.end->offset;
      loads.push_back(
          {analysis.heads[group.activity(copy, interval.begin->step)] + interval.begin->offset,
           interval.length.work(cumulative.weight(interval)),
           analysis.tails[group.activity(copy, interval.end->step)] + after});
    }
  }
  return loads.empty() ? 0 : one_machine_bound(loads, cumulative.room());
}

}  // namespace samsp
