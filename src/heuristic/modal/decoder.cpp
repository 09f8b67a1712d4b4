#include "heuristic/modal/decoder.hpp"

#include <algorithm>

#include "support/tuning.hpp"

namespace samsp::modal {

Decoder::Decoder(const Project& project, const Analysis& analysis) : project_(project) {
  std::vector<int> task_of(project.activity_count);
  for (const Group& group : project.groups) {
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const Step& step = group.steps[i % group.size()];
      if (step.marks_end) continue;
      const Task task{group.first_activity + i, &step,
                      step.end_step < 0 ? -1 : group.activity(0, step.end_step),
                      step.decision < 0 ? -1 : group.first_decision + step.decision};
      task_of[task.activity] = count_of(tasks_);
      if (task.end >= 0) task_of[task.end] = count_of(tasks_);
      rests_.push_back(analysis.tails[task.end < 0 ? task.activity : task.end]);
      tasks_.push_back(task);
    }
  }
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (const Arc& arc : group.arcs)
        add_link(task_of, project.node(group, copy, arc.from), project.node(group, copy, arc.to),
                 arc.lag);
    }
  }
  for (int resource = 0; resource < count_of(project.upkeep); ++resource) {
    idle_sequences_.emplace_back(project.upkeep[resource]);
    LoadProfile& profile = idle_profiles_.emplace_back(0);
    for (const Span& each : project.upkeep[resource].breaks)
      profile.add(each.begin, each.end, project.instance->resources[resource].capacity);
  }
}

void Decoder::add_link(const std::vector<int>& task_of, int from, int to, Ticks lag) {
  const int count = project_.activity_count;
  const auto is_end = [&](int node) { return node < count && tasks_[task_of[node]].end == node; };
  Task::Link link{0, lag, is_end(from), is_end(to)};
  if (from == project_.start() && to < count) tasks_[task_of[to]].releases.push_back(link);
  if (from >= count) return;
  Task& source = tasks_[task_of[from]];
  if (to >= count)
    return (to == project_.start() ? source.deadlines : source.tails).push_back(link);
  link.task = task_of[to];
  // The arcs between a start and its own end hold in every mode.
  const auto holds = [&](const Step& mode) {
    return lag <= (link.to_end ? mode.duration : 0) - (link.from_end ? mode.duration : 0);
  };
  if (link.task == task_of[from] && source.end >= 0 &&
      std::ranges::all_of(source.step->modes, holds))
    return;
  source.out.push_back(link);
  link.task = task_of[from];
  tasks_[task_of[to]].in.push_back(link);
}

Ticks Decoder::first_fit(const Task& task, const Step& way, Ticks start) const {
  int missed_clocks = 0;
  for (Ticks tried = -1; tried != start && start < far_off;) {
    tried = start;
    for (const Demand& demand : way.demands) {
      const Amount room = project_.instance->resources[demand.resource].capacity - demand.amount;
      start = std::min(
          profiles_[demand.resource].first_fit(start, start + way.duration, way.duration, room),
          far_off);
      if (project_.upkeep[demand.resource].states > 0)
        start = sequences_[demand.resource].first_fit(
            {{start, start + way.duration}, demand.from, demand.to});
    }
    if (way.demands.size() == 1 && task.step->clocks.empty() &&
        project_.upkeep[way.demands[0].resource].states == 0)
      break;
    for (const Beat& clock : task.step->clocks) start = clock.next(start);
    if (!task.step->clocks.empty() && ++missed_clocks > project_.tuning->order_clock_rounds)
      return far_off;
  }
  return start;
}

bool Decoder::decode(const Plan& plan, Ticks latest, Timetable& timetable) {
  profiles_ = idle_profiles_;
  sequences_ = idle_sequences_;
  placed_.assign(tasks_.size(), 0);
  std::vector<Span>& spans = timetable.spans;
  spans.resize(tasks_.size());
  timetable.makespan = 0;
  timetable.lateness = 0;
  for (const int index : plan.list) {
    const Task& task = tasks_[index];
    const Step& own = way(plan, index);
    Ticks start = 0;
    const auto wait_for = [&](Ticks time, const Task::Link& link) {
      start = std::max(start, time + link.lag - (link.to_end ? own.duration : 0));
    };
    for (const Task::Link& link : task.releases) wait_for(0, link);
    for (const Task::Link& link : task.in) {
      if (placed_[link.task] != 0) wait_for(side(spans[link.task], link.from_end), link);
    }
    start = first_fit(task, own, start);
    const Span span = spans[index] = {start, start + own.duration};
    if (start >= far_off || span.end + rests_[index] > latest) return false;
    placed_[index] = 1;
    for (const Demand& demand : own.demands) {
      profiles_[demand.resource].add(span.begin, span.end, demand.amount);
      if (project_.upkeep[demand.resource].states > 0)
        sequences_[demand.resource].add({span, demand.from, demand.to});
    }
    const auto due = [&](Ticks time, const Task::Link& link) {
      timetable.lateness += std::max<Ticks>(side(span, link.from_end) + link.lag - time, 0).real();
    };
    for (const Task::Link& link : task.deadlines) due(0, link);
    for (const Task::Link& link : task.out) {
      if (placed_[link.task] != 0) due(side(spans[link.task], link.to_end), link);
    }
    for (const Task::Link& link : task.tails)
      timetable.makespan = std::max(timetable.makespan, side(span, link.from_end) + link.lag);
  }
  return true;
}

Solution Decoder::solution_of(const Plan& plan, const Timetable& timetable) const {
  Solution solution{Starts(project_.activity_count),
                    Modes(project_.decision_count > 0 ? project_.activity_count : 0)};
  for (int index = 0; index < count_of(tasks_); ++index) {
    const Task& task = tasks_[index];
    solution.starts[task.activity] = timetable.spans[index].begin;
    if (task.end >= 0) solution.starts[task.end] = timetable.spans[index].end;
    if (task.decision >= 0) solution.modes[task.activity] = plan.options[task.decision];
  }
  return solution;
}

}  // namespace samsp::modal
