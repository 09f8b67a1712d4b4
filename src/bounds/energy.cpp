#include "bounds/energy.hpp"

#include <algorithm>
#include <set>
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

void LeastLoads::add(const Interval& interval, const Load& load) {
  if (interval.guard.always()) return certain_.push_back(load);
  const Group& group = project_.groups[interval.group];
  const Step& step = group.steps[group.decisions[interval.guard.decision - group.first_decision]];
  Alternatives& all = by_decision_
                          .try_emplace(interval.guard.decision,
                                       Alternatives{load, std::vector<Work>(step.modes.size())})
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

namespace {

/// All the work lies between the least head and the least tail, outside each resource's breaks.
Ticks bound_between_breaks(const Project& project, const std::vector<const Cumulative*>& pool,
                           const std::vector<Load>& loads) {
  if (loads.empty() || pool[0]->resource < 0 || !project.features.has(Feature::breaks)) return 0;
  const Ticks head = std::ranges::min(loads, {}, &Load::head).head;
  Work work = 0;
  for (const Load& load : loads) work += load.work;
  Ticks too_soon = head - 1;
  for (Ticks enough = far_off; enough - too_soon > 1;) {
    const Ticks end = too_soon + (enough - too_soon) / 2;
    Work done = 0;
    for (const Cumulative* each : pool) {
      Ticks time = end - head;
      for (const Span& off : project.calendars[each->resource].breaks)
        time -= std::max<Ticks>(std::min(off.end, end) - std::max(off.begin, head), 0);
      done += time.work(each->room());
    }
    (done < work ? too_soon : enough) = end;
  }
  return too_soon + 1 + std::ranges::min(loads, {}, &Load::tail).tail;
}

}  // namespace

Ticks pooled_bound(const Project& project, const Analysis& analysis, const Budget& budget) {
  // Of one kind: each alone, those that one decision chooses among, and all.
  std::map<std::pair<Cumulative::Kind, int>, std::set<const Cumulative*>> by_decision;
  std::set<std::set<const Cumulative*>> pools;
  for (const Cumulative& cumulative : analysis.modal) {
    pools.insert({&cumulative});
    by_decision[{cumulative.kind, -1}].insert(&cumulative);
    for (const Interval& interval : cumulative.intervals)
      by_decision[{cumulative.kind, interval.guard.decision}].insert(&cumulative);
  }
  for (const auto& [decision, pool] : by_decision) pools.insert(pool);
  Ticks bound = 0;
  for (const std::set<const Cumulative*>& pool : pools) {
    budget.check();
    LeastLoads loads(project);
    Amount room = 0;
    std::vector<const Cumulative*> counted;
    for (const Cumulative* cumulative : pool) {
      // Packs would make the sum of the rooms too large to hold.
      if (cumulative->pack > 1 && pool.size() > 1) continue;
      room += cumulative->room();
      counted.push_back(cumulative);
      for (const Interval& interval : cumulative->intervals) {
        for (int copy = 0; interval.length > 0 && copy < project.groups[interval.group].copies();
             ++copy)
          loads.add(interval,
                    load_of(project, analysis, interval, copy, cumulative->weight(interval)));
      }
    }
    bound =
        std::max({bound, loads.bound(room), bound_between_breaks(project, counted, loads.loads())});
  }
  return bound;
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
