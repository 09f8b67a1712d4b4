#include "bounds/period.hpp"

#include <map>
#include <numeric>
#include <set>

namespace samsp {
namespace {

struct PeriodicWork {
  std::string name;
  Work work = 0;
  Work room = 0;

  double period() const { return static_cast<double>(work) / static_cast<double>(room); }
};

/// By state: the least changeover from any use of the resource, the use's own repetition included.
std::vector<Ticks> least_changeovers_into(const Project& project, const Analysis& analysis,
                                          const Cumulative& cumulative) {
  for (const CalendarUses& served : analysis.calendar_uses) {
    if (cumulative.kind != Cumulative::Kind::resource ||
        project.instance->resources[served.resource].id != cumulative.id)
      continue;
    const Calendar& calendar = project.calendars[served.resource];
    std::vector<Ticks> least(calendar.states, far_off);
    for (const Interval& use : served.uses) {
      for (int state = 0; state < calendar.states; ++state)
        least[state] = std::min(least[state], calendar.changeover(use.to, state));
    }
    return least;
  }
  return {};
}

PeriodicWork work_of(const Project& project, const Analysis& analysis,
                     const std::set<const Cumulative*>& pool) {
  PeriodicWork total;
  std::map<int, std::vector<Work>> by_decision;
  for (const Cumulative* cumulative : pool) {
    total.name += (total.name.empty() ? "" : " + ") + cumulative->id;
    total.room += cumulative->room();
    const std::vector<Ticks> changeovers = least_changeovers_into(project, analysis, *cumulative);
    for (const Interval& interval : cumulative->intervals) {
      const Group& group = project.groups[interval.group];
      const Ticks busy = interval.length + (changeovers.empty() ? 0 : changeovers[interval.from]);
      const Work work = busy.work(cumulative->weight(interval)) * group.copies();
      const Guard& guard = interval.guard;
      if (guard.always()) {
        total.work += work;
        continue;
      }
      std::vector<Work>& options = by_decision[guard.decision];
      options.resize(
          group.steps[group.decisions[guard.decision - group.first_decision]].modes.size());
      options[guard.option] += work;
    }
  }
  for (const auto& [decision, options] : by_decision) total.work += std::ranges::min(options);
  return total;
}

std::vector<PeriodicWork> periodic_works(const Project& project, const Analysis& analysis) {
  std::vector<std::set<const Cumulative*>> pools;
  std::map<std::pair<Cumulative::Kind, int>, std::set<const Cumulative*>> alternatives;
  for (const Cumulative* limit : analysis.limits()) {
    if (!limit->is_bounded() || limit->capacity <= 0) continue;
    pools.push_back({limit});
    for (const Interval& interval : limit->intervals) {
      if (!interval.guard.always())
        alternatives[{limit->kind, interval.guard.decision}].insert(limit);
    }
  }
  for (const auto& [decision, pool] : alternatives) {
    if (std::ranges::count(pools, pool) == 0) pools.push_back(pool);
  }
  std::vector<PeriodicWork> works;
  works.reserve(pools.size());
  for (const auto& pool : pools) works.push_back(work_of(project, analysis, pool));
  return works;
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
  for (const PeriodicWork& each : periodic_works(project, analysis)) {
    if (each.period() > (bound ? bound->period : 0)) bound = {each.name, each.period()};
  }
  return bound;
}

Ticks shortest_period(const Project& project, const Analysis& analysis) {
  Work period = 1;
  for (const PeriodicWork& each : periodic_works(project, analysis))
    period = std::max(period, divide_up(each.work, each.room));
  const Ticks turn = common_turn(project);
  return turn *
         static_cast<std::int64_t>(divide_up(std::min(period, far_off.work(1)), turn.count()));
}

}  // namespace samsp
