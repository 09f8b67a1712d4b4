#include "model/project.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/limits.hpp"

namespace samsp {
namespace {

/// The latest that any schedule can end, if every step has a deadline.
std::optional<Ticks> end_by_deadlines(const Project& project) {
  Ticks end = 0;
  for (const Group& group : project.groups) {
    std::vector<std::optional<Ticks>> latest(group.size() + 2);
    latest[group.start()] = 0;
    for (const Arc& arc : group.arcs) {
      if (arc.to == group.start() && arc.from < group.size()) latest[arc.from] = -arc.lag;
    }
    for (const Arc& arc : group.arcs) {
      if (arc.to != group.end()) continue;
      if (!latest[arc.from]) return std::nullopt;
      end = std::max(end, *latest[arc.from] + arc.lag);
    }
  }
  return end;
}

/// From its start until its resources are ready for any next use.
Ticks busy_time(const Step& step, const std::vector<Ticks>& longest_changeovers) {
  Ticks busy = step.duration;
  for (const Demand& demand : step.demands)
    busy = std::max(busy, step.duration + longest_changeovers[demand.resource]);
  for (const Step& mode : step.modes) busy = std::max(busy, busy_time(mode, longest_changeovers));
  return busy;
}

/// `source` says for each activity whose start, mode and arms it is to take. This sorts it among
/// some activities, or among the runs of so many that begin with those.
void sort_among(const Starts& starts, const std::vector<int>& activities, int run,
                std::vector<int>& source) {
  std::vector<std::vector<int>> runs;
  runs.reserve(activities.size());
  for (const int first : activities) runs.emplace_back(&source[first], &source[first] + run);
  std::ranges::stable_sort(runs, {}, [&](const std::vector<int>& each) { return starts[each[0]]; });
  for (int i = 0; i < count_of(activities); ++i) std::ranges::copy(runs[i], &source[activities[i]]);
}

}  // namespace

int Project::tests() const {
  int count = 0;
  for (const Group& group : groups) count += group.copies();
  return count;
}

void Project::number_activities() {
  activity_count = decision_count = 0;
  for (Group& group : groups) {
    group.first_decision = decision_count;
    decision_count += count_of(group.decisions);
    group.first_activity = activity_count;
    activity_count += group.size() * group.copies();
  }
}

std::vector<Arc> with_durations(const Group& group, std::vector<Arc> arcs,
                                const std::vector<int>& options) {
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    if (step.end_step < 0) continue;
    const Ticks duration = step.modes[options[step.decision]].duration;
    arcs.insert(arcs.end(), {{index, step.end_step, duration}, {step.end_step, index, -duration}});
  }
  return arcs;
}

std::vector<std::vector<int>> all_options(const Group& group, int most) {
  std::vector<std::vector<int>> all(1);
  for (const int step : group.decisions) {
    if (std::ssize(all) * count_of(group.steps[step].modes) > most) return {};
    for (const std::vector<int>& some : std::exchange(all, {})) {
      for (int option = 0; option < count_of(group.steps[step].modes); ++option)
        all.emplace_back(some).push_back(option);
    }
  }
  return all;
}

void drop_parallel_arcs(std::vector<Arc>& arcs) {
  std::erase_if(arcs, [](const Arc& a) { return a.from == a.to && a.shift == 0 && a.lag <= 0; });
  std::ranges::sort(arcs, {},
                    [](const Arc& a) { return std::tuple(a.shift, a.from, a.to, -a.lag); });
  const auto parallel = [](const Arc& a, const Arc& b) {
    return a.shift == b.shift && a.from == b.from && a.to == b.to;
  };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), parallel), arcs.end());
}

Ticks trivial_upper_bound(const Project& project) {
  if (!project.features.within(any_run | Feature::repetition))
    return project.scale.ticks(limits::time);
  Ticks total = 0;
  Ticks from_start = 0;
  std::vector<Ticks> longest_changeovers;
  for (const Calendar& calendar : project.calendars) {
    longest_changeovers.push_back(calendar.states > 0 ? std::ranges::max(calendar.changeovers) : 0);
    if (calendar.initial >= 0) from_start = std::max(from_start, longest_changeovers.back());
    if (!calendar.breaks.empty()) from_start = std::max(from_start, calendar.breaks.back().end);
  }
  std::int64_t cycle = 1;
  std::int64_t activities = 0;
  for (const Group& group : project.groups) {
    std::vector<Ticks> reach(group.size() + 2);
    for (int step = 0; step < group.size(); ++step) {
      reach[step] = busy_time(group.steps[step], longest_changeovers);
      activities += group.steps[step].marks_end ? 0 : group.copies();
      for (const PeriodicWindow& clock : group.steps[step].clocks)
        cycle = std::lcm(cycle, clock.period.count());
    }
    for (const Arc& arc : group.arcs) reach[arc.from] = std::max(reach[arc.from], arc.lag);
    from_start = std::max(from_start, reach[group.start()]);
    total +=
        group.copies() * std::accumulate(reach.begin(), reach.begin() + group.size(), Ticks{0});
  }
  total += from_start + Ticks(cycle - 1) * activities;
  if (project.features.has(Feature::repetition)) return std::max(total, Ticks(cycle));
  return std::min(total, end_by_deadlines(project).value_or(total));
}

Ticks makespan_of(const Project& project, const std::vector<std::vector<Arc>>& arcs,
                  const Starts& starts) {
  Ticks makespan = 0;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (const Arc& arc : arcs[g]) {
      if (arc.to != group.end() || arc.from == group.end()) continue;
      for (int copy = 0; copy < group.copies(); ++copy) {
        const Ticks from = arc.from == group.start() ? 0 : starts[group.activity(copy, arc.from)];
        makespan = std::max(makespan, from + arc.lag);
      }
    }
  }
  return makespan;
}

Schedule schedule_of(const Project& project, const Solution& solution) {
  const Instance& instance = *project.instance;
  const Starts& starts = solution.starts;
  const Modes& modes = solution.modes;
  Schedule schedule{.period = project.scale.time(solution.period)};
  schedule.starts.resize(instance.types.size());
  if (!modes.empty()) schedule.modes.resize(instance.types.size());
  const auto row_of = [&](auto& table, const Test& test) -> auto& {
    auto& copies = table[test.type];
    if (test.copy >= count_of(copies)) copies.resize(test.copy + 1);
    copies[test.copy].resize(instance.types[test.type].activities.size());
    return copies[test.copy];
  };
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Test& test = group.tests[copy];
      std::vector<Time>& times = row_of(schedule.starts, test);
      std::vector<int>* ways = modes.empty() ? nullptr : &row_of(schedule.modes, test);
      for (int step = 0; step < group.size(); ++step) {
        const Step& each = group.steps[step];
        const int activity = group.activity(copy, step);
        if (!each.marks_end) times[test.activities[step]] = project.scale.time(starts[activity]);
        if (ways != nullptr && !each.modes.empty())
          (*ways)[test.activities[step]] = each.modes[modes[activity]].written;
        for (auto arm = solution.arms.lower_bound({activity, 0});
             arm != solution.arms.end() && arm->first.first == activity; ++arm)
          schedule.arms[{test.type, test.copy, test.activities[step]}][arm->first.second] =
              arm->second;
      }
    }
  }
  return schedule;
}

void sort_copies(const Project& project, Solution& solution) {
  std::vector<int> source(project.activity_count);
  std::iota(source.begin(), source.end(), 0);
  std::vector<std::vector<int>> rows;
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (std::vector<int> twins : group.twins) {
        for (int& step : twins) step = group.activity(copy, step);
        sort_among(solution.starts, twins, 1, source);
      }
    }
    std::vector<int> chain(group.copies());
    for (int step = 0; step < group.size() && group.copies() > 1; ++step) {
      for (int copy = 0; copy < group.copies(); ++copy) chain[copy] = group.activity(copy, step);
      sort_among(solution.starts, chain, 1, source);
    }
    (group.follows ? rows.back() : rows.emplace_back()).push_back(group.first_activity);
  }
  for (const std::vector<int>& tests : rows) {
    if (tests.size() > 1) sort_among(solution.starts, tests, tests[1] - tests[0], source);
  }
  const Solution old = solution;
  solution.arms.clear();
  for (int activity = 0; const int from : source) {
    solution.starts[activity] = old.starts[from];
    if (!old.modes.empty()) solution.modes[activity] = old.modes[from];
    for (auto arm = old.arms.lower_bound({from, 0});
         arm != old.arms.end() && arm->first.first == from; ++arm)
      solution.arms[{activity, arm->first.second}] = arm->second;
    ++activity;
  }
}

std::vector<const TestPlan*> plans_of(const Project& project) {
  std::vector<std::vector<const TestPlan*>> by_test(project.instance->types.size());
  for (const Tests& tests : project.instance->workload) {
    for (int copy = 0; copy < tests.count; ++copy) by_test[tests.type].push_back(&tests.plan(copy));
  }
  std::vector<const TestPlan*> plans;
  plans.reserve(project.groups.size());
  for (const Group& group : project.groups)
    plans.push_back(group.has_begun ? by_test[group.tests[0].type][group.tests[0].copy] : nullptr);
  return plans;
}

Solution solution_of(const Project& project, const Schedule& schedule) {
  Solution solution = blank_solution(project);
  solution.period = project.scale.ticks(schedule.period);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Test& test = group.tests[copy];
      for (int step = 0; step < group.size(); ++step) {
        const Step& each = group.steps[step];
        const int index = test.activities[step];
        const int mode = schedule.mode(test.type, test.copy, index);
        if (each.marks_end) continue;
        const Ticks start = project.scale.ticks(schedule.starts[test.type][test.copy][index]);
        solution.starts[group.activity(copy, step)] = start;
        if (const auto arms = schedule.arms.find({test.type, test.copy, index});
            arms != schedule.arms.end()) {
          for (const auto& [resource, arm] : arms->second)
            solution.arms[{group.activity(copy, step), resource}] = arm;
        }
        if (each.modes.empty()) continue;
        const auto option = std::ranges::find(each.modes, mode, &Step::written);
        solution.modes[group.activity(copy, step)] =
            option == each.modes.end() ? -1 : static_cast<int>(option - each.modes.begin());
        if (each.end_step >= 0)
          solution.starts[group.activity(copy, each.end_step)] =
              start + (option == each.modes.end() ? each : *option).duration;
      }
    }
  }
  sort_copies(project, solution);
  return solution;
}

}  // namespace samsp
