#include "bounds/energy.hpp"

#include <algorithm>
#include <tuple>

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

Load load_of(const Project& project, const Analysis& analysis, const Interval& interval, int copy,
             Amount weight) {
  const Group& group = project.groups[interval.group];
  const Ticks after = group.duration(interval.end->step) - interval.end->offset;
  return {analysis.heads[group.activity(copy, interval.begin->step)] + interval.begin->offset,
          interval.length.work(weight),
          analysis.tails[group.activity(copy, interval.end->step)] + after};
}

std::vector<Interval> intervals_by_option(const Project& project, const Cumulative& limit) {
  std::vector<Interval> all;
  for (Interval interval : limit.intervals) {
    const Group& group = project.groups[interval.group];
    if (!interval.guard.always() || !interval.bounded() ||
        group.steps[interval.begin->step].end_step != interval.end->step) {
      all.push_back(interval);
      continue;
    }
    const Step& step = group.steps[interval.begin->step];
    for (int option = 0; option < count_of(step.modes); ++option) {
      interval.guard = {group.first_decision + step.decision, option};
      interval.length = std::max<Ticks>(
          step.modes[option].duration + interval.end->offset - interval.begin->offset, 0);
      all.push_back(interval);
    }
  }
  return all;
}

void LeastLoads::add(const Interval& interval, const Load& load) {
  if (interval.guard.always()) return certain_.push_back(load);
  const int options = interval.guard.options(project_.groups[interval.group]);
  Alternatives& all =
      by_decision_
          .try_emplace(interval.guard.decision, Alternatives{load, std::vector<Work>(options)})
          .first->second;
  all.load.head = std::min(all.load.head, load.head);
  all.load.tail = std::min(all.load.tail, load.tail);
  all.works[interval.guard.option] += load.work;
}

std::vector<Load> LeastLoads::loads() const {
  std::vector<Load> loads = certain_;
  for (const auto& [decision, all] : by_decision_) {
    if (const Work work = std::ranges::min(all.works); work > 0)
      loads.push_back({all.load.head, work, all.load.tail});
  }
  return loads;
}

Ticks LeastLoads::bound(Amount speed) const {
  std::vector<Load> all = loads();
  return all.empty() || speed <= 0 ? 0 : one_machine_bound(all, speed);
}

Ticks clock_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative) {
  std::map<std::tuple<Ticks, Ticks, Ticks>, std::vector<Load>> turns;
  for (const Interval& use : cumulative.intervals) {
    if (cumulative.kind != Cumulative::Kind::resource || !cumulative.excludes(use, use)) continue;
    const Group& group = project.groups[use.group];
    const std::vector<PeriodicWindow>& clocks = group.steps[use.begin->step].clocks;
    const auto clock = std::ranges::find_if(
        clocks, [&](const PeriodicWindow& each) { return use.length > each.max - each.min; });
    for (int copy = 0; clock != clocks.end() && copy < group.copies(); ++copy) {
      const Load own = load_of(project, analysis, use, copy, 1);
      const Ticks opening = clock->period * (clock->next(own.head) / clock->period) + clock->min;
      turns[{clock->period, clock->min, clock->max}].push_back(
          {opening, clock->period.work(1), own.tail + use.length - clock->period});
    }
  }
  Ticks bound = 0;
  for (auto& [clock, loads] : turns) bound = std::max(bound, one_machine_bound(loads, 1));
  return bound;
}

Ticks energy_bound(const Project& project, const Analysis& analysis, const Cumulative& cumulative) {
  std::vector<Load> loads;
  for (const Interval& interval : cumulative.intervals) {
    const Group& group = project.groups[interval.group];
    for (int copy = 0; interval.length > 0 && copy < group.copies(); ++copy) {
      loads.push_back(load_of(project, analysis, interval, copy, cumulative.weight(interval)));
    }
  }
  return loads.empty() ? 0 : one_machine_bound(loads, cumulative.room());
}

}  // namespace samsp
