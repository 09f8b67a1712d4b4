#include "model/costs.hpp"

#include <fmt/format.h>

namespace samsp {

Ticks latest_end(Criterion criterion, const WeightAndDue& weighting, Work most, Ticks latest) {
  if (cost_of(criterion, weighting, latest) <= most) return latest;
  if (criterion == Criterion::late) return weighting.due.value();
  const Ticks free_until =
      criterion == Criterion::turnaround ? weighting.release : weighting.due.value();
  return free_until + Ticks(static_cast<std::int64_t>(most / weighting.weight));
}

Ticks test_end(const Group& group, int copy, const std::vector<Ticks>& starts) {
  Ticks end = 0;
  for (int step = 0; step < group.size(); ++step)
    end = std::max(end, starts[group.activity(copy, step)] + group.duration(step));
  return end;
}

Costs costs_of(const Project& project, const Solution& solution) {
  Costs costs;
  costs.raise(Criterion::period, solution.period);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      costs.add(group.weighting, test_end(group, copy, solution.starts));
      for (const Arc& arc : group.arcs) {
        if (arc.to != group.end() || arc.from == group.end()) continue;
        costs.raise(
            Criterion::makespan,
            arc.lag +
                (arc.from == group.start() ? 0 : solution.starts[group.activity(copy, arc.from)]));
      }
    }
  }
  return costs;
}

Ticks worst_value(const Project& project) {
  const Ticks horizon = trivial_upper_bound(project);
  Costs costs;
  costs.raise(Criterion::makespan, horizon);
  costs.raise(Criterion::period, horizon);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy)
      costs.add(group.weighting, std::max(horizon, group.weighting.release));
  }
  for (const Criterion criterion : project.instance->goal.criteria) {
    if (costs[criterion] <= project.scale_of(criterion).ticks(limits::value)) continue;
    throw InputError(
        fmt::format("the {}, with one activity after another, is above the limit of {}; choose "
                    "smaller weights or a larger time unit",
                    name_of(criterion), limits::value));
  }
  return costs[project.criterion()];
}

Ticks excess_over_cap(const Project& project, const Costs& costs) {
  const std::optional<Cap>& cap = project.instance->goal.cap;
  if (!cap) return 0;
  return std::max<Ticks>(costs[cap->criterion] - project.scale_of(cap->criterion).ticks(cap->most),
                         0);
}

}  // namespace samsp
