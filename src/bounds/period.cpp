#include "bounds/period.hpp"

#include <numeric>

#include "bounds/shares.hpp"

namespace samsp {
namespace {

Work room_of(const Pool& pool) {
  Work room = 0;
  for (const auto& [limit, weight] : pool.limits) room += Work{limit->room()} * weight;
  return std::max<Work>(room, 1);
}

}  // namespace

Ticks common_turn(const Project& project) {
  std::int64_t turn = 1;
  for (const Group& group : project.groups) {
    for (const Step& step : group.steps) {
      for (const PeriodicWindow& clock : step.clocks) turn = std::lcm(turn, clock.period.count());
    }
  }
  return Ticks(turn);
}

std::optional<ResourceBound> resource_bound_of(const Project& project, const Analysis& analysis) {
  std::optional<ResourceBound> bound;
  for (const Pool& pool : pools_of(project, analysis)) {
    const double period = static_cast<double>(pool.work) / static_cast<double>(room_of(pool));
    if (period <= (bound ? bound->period : 0)) continue;
    bound = {"", period};
    for (const auto& [limit, weight] : pool.limits)
      bound->name += (bound->name.empty() ? "" : " + ") + limit->id;
  }
  return bound;
}

Ticks shortest_period(const Project& project, const Analysis& analysis) {
  Work period = 1;
  for (const Pool& pool : pools_of(project, analysis))
    period = std::max(period, divide_up(pool.work, room_of(pool)));
  const Ticks turn = common_turn(project);
  return turn *
         static_cast<std::int64_t>(divide_up(std::min(period, far_off.work(1)), turn.count()));
}

}  // namespace samsp
