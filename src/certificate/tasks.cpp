#include "certificate/tasks.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "model/past.hpp"
#include "model/subproblem.hpp"
#include "model/successions.hpp"
#include "model/tubes.hpp"

namespace samsp::certificate {
namespace {

Task task_of(const Instance& instance, const Placed& one, const Tubes& tubes) {
  Task task{one};
  const bool is_bound = task.has_started() || (one.planned != nullptr && instance.keeps_order);
  for (const Activity& way : one.activity->ways()) {
    if (is_bound && &way != &one.activity->ways()[one.planned->mode]) continue;
    task.ways.push_back({&way, one.planned != nullptr
                                   ? one.planned->actual_duration.value_or(way.duration)
                                   : way.duration});
  }
  task.shortest = std::ranges::min(task.ways, {}, &Way::duration).duration;
  task.longest = std::ranges::max(task.ways, {}, &Way::duration).duration;
  task.tube = instance.has_tubes() ? tubes.of_test[one.type][one.copy] : -1;
  return task;
}

void add_times(Tasks& tasks, const Instance& instance, int node) {
  const Task& task = tasks.all[node];
  const Tests& tests = *task.tests;
  const int origin = tasks.origin();
  tasks.gaps.push_back({origin, node, std::max<Time>(tests.release, 0)});
  if (!tests.is_history) tasks.gaps.push_back({node, tasks.end(), 0, true});
  if (tests.deadline && !has_actually_ended(instance, task.planned))
    tasks.gaps.push_back({node, origin, -*tests.deadline, true});
  tasks.gaps.push_back(
      {origin, node, task.has_started() ? task.planned->start : instance.now.value_or(0)});
  if (task.has_started()) tasks.gaps.push_back({node, origin, -task.planned->start});
}

void add_lags(Tasks& tasks, const Instance& instance, const Task& first, int base) {
  const auto node = [&](int index) {
    if (index >= 0) return base + index;
    return index == at_start ? tasks.origin() : tasks.end();
  };
  for (const Lag& lag : instance.types[first.type].lags) {
    const bool is_void = first.tests->is_history && (lag.from == at_end || lag.to == at_end);
    if (is_void || is_over(instance, lag, *first.plan)) continue;
    const bool from_end = lag.from_end && lag.from >= 0;
    if (lag.min) tasks.gaps.push_back({node(lag.from), node(lag.to), *lag.min, from_end});
    if (lag.max) tasks.gaps.push_back({node(lag.to), node(lag.from), -*lag.max, false, from_end});
  }
}

void order_copies(Tasks& tasks, const Instance& instance) {
  std::map<std::tuple<int, Terms, int>, int> last;
  for (int node = 0; node < tasks.origin(); ++node) {
    const Task& first = tasks.all[node];
    const auto binds = [&](const std::optional<Planned>& each) {
      return each &&
             (instance.keeps_order || each->hold != Planned::Hold::advice || each->actual_duration);
    };
    if (first.index > 0 || first.tests->is_history || std::ranges::any_of(*first.plan, binds))
      continue;
    const auto [known, is_new] =
        last.try_emplace({first.type, first.tests->terms(), first.tube}, node);
    if (is_new) continue;
    const int before = std::exchange(known->second, node);
    const std::vector<Activity>& activities = instance.types[first.type].activities;
    const bool is_plain =
        std::ranges::all_of(activities, [](const Activity& each) { return each.modes.empty(); });
    for (int index = 0; index < (is_plain ? count_of(activities) : 1); ++index) {
      tasks.gaps.push_back({before + index, node + index, 0});
      if (is_plain) tasks.all[node + index].twin = before + index;
    }
  }
}

}  // namespace

Tasks::Tasks(const Claim& claim) {
  const Instance& instance = claim.instance;
  const Tubes tubes(instance);
  std::map<std::array<int, 3>, int> nodes;
  for (const Placed& one : placed_activities(instance, uniform_schedule(instance, 0))) {
    nodes[{one.type, one.copy, one.index}] = count_of(all);
    all.push_back(task_of(instance, one, tubes));
  }
  // A cycle has no time 0.
  for (int node = 0; node < origin(); ++node) {
    if (!instance.goal.is_cycle()) add_times(*this, instance, node);
    if (all[node].index == 0) add_lags(*this, instance, all[node], node);
  }
  for (const auto& [first, second, place] : successions_of(instance))
    gaps.push_back(
        {nodes.at(first.activity), nodes.at(second.activity), 0, first.is_end, second.is_end});
  order_copies(*this, instance);
  gaps.push_back({origin(), end(), 0});
  if (claim.criterion() == Criterion::makespan && claim.most)
    gaps.push_back({end(), origin(), -*claim.most});
  if (const std::optional<Cap>& cap = instance.goal.cap;
      cap && cap->criterion == Criterion::makespan)
    gaps.push_back({end(), origin(), -cap->most});
}

Time Tasks::least(const Gap& gap) const {
  return gap.least + (gap.from_end ? all[gap.from].shortest : 0) -
         (gap.to_end ? all[gap.to].longest : 0);
}

std::optional<std::vector<Time>> longest_paths(const Tasks& tasks, const std::vector<Gap>& gaps,
                                               int source, bool is_backward, const Budget& budget) {
  std::vector<Time> lengths(tasks.end() + 1, -never);
  lengths[source] = 0;
  for (int pass = 0; pass <= std::min(count_of(lengths), count_of(gaps)); ++pass) {
    budget.check();
    bool has_risen = false;
    for (int index = 0; index < count_of(gaps); ++index) {
      const Gap& gap = gaps[is_backward ? count_of(gaps) - 1 - index : index];
      const Time from = lengths[is_backward ? gap.to : gap.from];
      Time& to = lengths[is_backward ? gap.from : gap.to];
      if (from == -never || from + tasks.least(gap) <= to) continue;
      to = from + tasks.least(gap);
      // No path without a cycle is so long.
      if (to >= never || lengths[source] > 0) return std::nullopt;
      has_risen = true;
    }
    if (!has_risen) return lengths;
  }
  return std::nullopt;
}

}  // namespace samsp::certificate
