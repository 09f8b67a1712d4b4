#include "model/project.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "model/limits.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

using BatchClasses = std::map<std::tuple<int, std::string, Time>, int>;

std::vector<Move> real_moves(std::vector<Move> moves) {
  std::erase_if(moves, [](const Move& move) { return move.amount == 0; });
  std::ranges::sort(moves, {}, &Move::storage);
  return moves;
}

Step step_of(const Instance& instance, const Activity& activity, BatchClasses& classes) {
  Step step{
      Ticks(activity.duration), {}, real_moves(activity.occupies), real_moves(activity.vacates)};
  for (const Use& use : activity.uses) {
    if (use.amount == 0 || activity.duration == 0) continue;
    Demand demand{use.resource, use.amount};
    if (instance.resources[use.resource].pack > 1 && !use.route.empty()) {
      demand.batch =
          classes.try_emplace({use.resource, use.route, activity.duration}, count_of(classes))
              .first->second;
    }
    step.demands.push_back(demand);
  }
  std::sort(step.demands.begin(), step.demands.end());
  return step;
}

std::vector<Arc> arcs_of(const Group& group, const TestType& type, const Tests& tests) {
  std::vector<Arc> arcs{{group.start(), group.end(), 0}};
  for (int step = 0; step < group.size(); ++step) {
    arcs.push_back({group.start(), step, Ticks(std::max<Time>(tests.release, 0))});
    arcs.push_back({step, group.end(), group.duration(step)});
    if (tests.deadline)
      arcs.push_back({step, group.start(), group.duration(step) - Ticks(*tests.deadline)});
  }
  const auto node = [&](int index) {
    if (index == at_start) return group.start();
    return index == at_end ? group.end() : index;
  };
  for (const Lag& lag : type.lags) {
    const Ticks offset = lag.from_end ? group.duration(node(lag.from)) : 0;
    if (lag.min) arcs.push_back({node(lag.from), node(lag.to), offset + Ticks(*lag.min)});
    if (lag.max) arcs.push_back({node(lag.to), node(lag.from), -offset - Ticks(*lag.max)});
  }
  drop_parallel_arcs(arcs);
  return arcs;
}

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

void sort_among(Starts& starts, const std::vector<int>& activities) {
  std::vector<Ticks> times;
  times.reserve(activities.size());
  for (const int activity : activities) times.push_back(starts[activity]);
  std::ranges::sort(times);
  for (int i = 0; i < count_of(activities); ++i) starts[activities[i]] = times[i];
}

}  // namespace

int Project::tests() const {
  int count = 0;
  for (const Group& group : groups) count += group.copies();
  return count;
}

void Project::number_activities() {
  activity_count = 0;
  for (Group& group : groups) {
    group.first_activity = activity_count;
    activity_count += group.size() * group.copies();
  }
}

Project expand(const Instance& instance) {
  Project project{.instance = &instance,
                  .features = features_of(instance),
                  .tuning = std::make_shared<const Tuning>()};
  BatchClasses classes;
  std::map<std::tuple<int, Time, std::optional<Time>>, int> known;
  std::vector<int> numbered(instance.types.size());
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    const TestType& type = instance.types[tests.type];
    const auto [found, fresh] =
        known.try_emplace({tests.type, tests.release, tests.deadline}, count_of(project.groups));
    if (fresh) {
      Group& group = project.groups.emplace_back();
      for (const Activity& each : type.activities) {
        group.steps.push_back(step_of(instance, each, classes));
      }
      group.arcs = arcs_of(group, type, tests);
    }
    std::vector<int> same(type.activities.size());
    std::iota(same.begin(), same.end(), 0);
    for (int i = 0; i < tests.count; ++i) {
      project.groups[found->second].tests.push_back({tests.type, numbered[tests.type]++, same});
    }
  }
  project.number_activities();
  return project;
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
  if (!project.features.within(rcpsp_cu | Feature::packs)) return project.scale.ticks(limits::time);
  Ticks total = 0;
  Ticks from_start = 0;
  for (const Group& group : project.groups) {
    std::vector<Ticks> reach(group.size() + 2);
    for (const Arc& arc : group.arcs) reach[arc.from] = std::max(reach[arc.from], arc.lag);
    from_start = std::max(from_start, reach[group.start()]);
    total +=
        group.copies() * std::accumulate(reach.begin(), reach.begin() + group.size(), Ticks{0});
  }
  return std::min(total + from_start, end_by_deadlines(project).value_or(total + from_start));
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

Schedule schedule_of(const Project& project, const Starts& starts) {
  Schedule schedule;
  schedule.starts.resize(project.instance->types.size());
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Test& test = group.tests[copy];
      auto& copies = schedule.starts[test.type];
      if (test.copy >= count_of(copies)) copies.resize(test.copy + 1);
      copies[test.copy].resize(group.size());
      for (int step = 0; step < group.size(); ++step) {
        copies[test.copy][test.activities[step]] =
            project.scale.time(starts[group.activity(copy, step)]);
      }
    }
  }
  return schedule;
}

void sort_copies(const Project& project, Starts& starts) {
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (std::vector<int> twins : group.twins) {
        for (int& step : twins) step = group.activity(copy, step);
        sort_among(starts, twins);
      }
    }
    std::vector<int> chain(group.copies());
    for (int step = 0; step < group.size() && group.copies() > 1; ++step) {
      for (int copy = 0; copy < group.copies(); ++copy) chain[copy] = group.activity(copy, step);
      sort_among(starts, chain);
    }
  }
}

Starts starts_of(const Project& project, const Schedule& schedule) {
  Starts starts(project.activity_count);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      const Test& test = group.tests[copy];
      for (int step = 0; step < group.size(); ++step) {
        starts[group.activity(copy, step)] =
            project.scale.ticks(schedule.starts[test.type][test.copy][test.activities[step]]);
      }
    }
  }
  sort_copies(project, starts);
  return starts;
}

}  // namespace samsp
