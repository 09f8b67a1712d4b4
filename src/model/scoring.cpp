#include "model/scoring.hpp"

#include <algorithm>
#include <set>

#include "model/figures.hpp"
#include "model/past.hpp"
#include "model/timeline.hpp"

namespace samsp {

bool weights_differ(const Instance& instance) {
  std::set<Amount> weights;
  for (const Tests& tests : instance.workload) {
    if (tests.count > 0 && tests.counts_in_figures()) weights.insert(tests.weight);
  }
  return weights.size() > 1;
}

Goal default_goal(const Instance& instance, bool turnaround_matters) {
  using enum Criterion;
  if (std::ranges::any_of(instance.workload, [](const Tests& tests) {
        return tests.count > 0 && tests.due && !tests.is_history;
      }))
    return {{tardiness, turnaround}};
  return {{turnaround_matters || weights_differ(instance) ? turnaround : makespan}};
}

Result blank_result(const Instance& instance) {
  Result result{.now = instance.now, .keeps_order = instance.keeps_order};
  if (instance.goal.criteria == Goal().criteria) return result;
  for (const Criterion criterion : instance.goal.criteria) result.scores.push_back({criterion});
  return result;
}

std::vector<Time> values_of(const Instance& instance, const Schedule& schedule, Time makespan) {
  std::vector<Time> values;
  values.reserve(instance.goal.criteria.size());
  for (const Criterion criterion : instance.goal.criteria)
    values.push_back(value_of(instance, schedule, makespan, criterion));
  return values;
}

std::vector<Time> values_of(const Result& result) {
  std::vector<Time> values;
  for (const Score& score : result.all_scores())
    if (score.value) values.push_back(*score.value);
  return values;
}

void take_schedule(Result& result, const Instance& instance, Schedule schedule, Time makespan) {
  for (Score& score : result.scores)
    score.value = value_of(instance, schedule, makespan, score.criterion);
  if (std::ranges::any_of(instance.resources, &Resource::has_several_arms)) {
    std::vector<Placed> placed = placed_activities(instance, schedule);
    choose_arms(instance, placed, schedule.period);
    for (Placed& one : placed) schedule.arms[{one.type, one.copy, one.index}] = std::move(one.arms);
  }
  if (!instance.plan_file.empty() && schedule.period == 0)
    result.moved = count_moved(instance, schedule);
  result.makespan = makespan;
  result.schedule = std::move(schedule);
}

}  // namespace samsp
