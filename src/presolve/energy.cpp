#include "presolve/energy.hpp"

#include <algorithm>

#include "model/limits.hpp"

namespace samsp {

Time one_machine_bound(std::vector<Load>& loads, Amount speed) {
  std::ranges::sort(loads, {}, &Load::head);
  // The loads before `ready` form a heap by tail; those from `next` on are not yet released.
  auto ready = loads.begin();
  auto next = loads.begin();
  const auto release = [&] { return static_cast<Work>(next->head) * speed; };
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
    bound = std::max(bound, now + static_cast<Work>(urgent.tail) * speed);
    std::ranges::pop_heap(loads.begin(), ready--, {}, &Load::tail);
  }
  return static_cast<Time>(std::min<Work>(divide_up(bound, speed), 2 * limits::time));
}

Time energy_bound(const Project& project, const Analysis& analysis, const Facility& facility) {
  std::vector<Load> loads;
  for (const Hold& hold : facility.holds) {
    const Group& group = project.groups[hold.group];
    for (int copy = 0; hold.length > 0 && copy < group.copies(); ++copy) {
      const Time after = group.duration(hold.end->step) - hold.end->offset;
      loads.push_back({analysis.heads[group.activity(copy, hold.begin->step)] + hold.begin->offset,
                       static_cast<Work>(hold.length) * facility.weight(hold),
                       analysis.tails[group.activity(copy, hold.end->step)] + after});
    }
  }
  return loads.empty() ? 0 : one_machine_bound(loads, facility.room());
}

}  // namespace samsp
