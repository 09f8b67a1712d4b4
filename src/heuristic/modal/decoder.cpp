#include "heuristic/modal/decoder.hpp"

#include <algorithm>
#include <span>

#include "support/tuning.hpp"

namespace samsp::modal {

Decoder::Decoder(const Project& project, const Analysis& analysis)
    : project_(project), longest_test_(longest_test(project, analysis)) {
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
  const std::vector<Storage>& storages = project.instance->storages;
  idle_stocks_.resize(storages.size());
  for (const Task& task : tasks_) {
    for (const Step& each :
         task.decision < 0 ? std::span(task.step, 1) : std::span(task.step->modes)) {
      for (const Move& move : each.vacates) {
        const Amount initial = storages[move.storage].initial;
        idle_stocks_[move.storage] = {LoadProfile(initial), LoadProfile(-initial)};
      }
    }
  }
  for (int resource = 0; resource < count_of(project.calendars); ++resource) {
    idle_sequences_.emplace_back(project.calendars[resource]);
    LoadProfile& profile = idle_profiles_.emplace_back(0);
    for (const Span& each : project.calendars[resource].breaks)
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
      if (project_.calendars[demand.resource].states > 0)
        start = sequences_[demand.resource].first_fit(
            {{start, start + way.duration}, demand.from, demand.to});
    }
    if (way.demands.size() == 1 && task.step->clocks.empty() &&
        project_.calendars[way.demands[0].resource].states == 0)
      break;
    for (const PeriodicWindow& clock : task.step->clocks) start = clock.next(start);
    if (!task.step->clocks.empty() && ++missed_clocks > project_.tuning->order_clock_rounds)
      return far_off;
  }
  return start;
}

bool Decoder::wait_for_stocks(const Step& way, Ticks& start) const {
  bool fits = true;
  const auto wait = [&](const LoadProfile& profile, Amount most, Ticks offset) {
    const Ticks time = profile.first_fit(start + offset, forever, forever, most);
    if (time < far_off) start = time - offset;
    fits = fits && time < far_off;
  };
  for (const Move& move : way.occupies) {
    const Storage& storage = project_.instance->storages[move.storage];
    if (stocks_[move.storage])
      wait(stocks_[move.storage]->level, storage.capacity - move.amount, 0);
  }
  for (const Move& move : way.vacates) {
    const std::optional<Amount>& minimum = project_.instance->storages[move.storage].minimum;
    const auto own = std::ranges::find(way.occupies, move.storage, &Move::storage);
    const Amount taken = move.amount - (own == way.occupies.end() ? 0 : own->amount);
    if (minimum && taken > 0) wait(stocks_[move.storage]->lack, -*minimum - taken, way.duration);
  }
  return fits;
}

void Decoder::book(const Step& way, Span span) {
  for (const Demand& demand : way.demands) {
    profiles_[demand.resource].add(span.begin, span.end, demand.amount);
    if (project_.calendars[demand.resource].states > 0)
      sequences_[demand.resource].add({span, demand.from, demand.to});
  }
  const auto change = [&](std::optional<Stock>& stock, Ticks time, Amount amount) {
    if (!stock) return;
    stock->level.add(time, forever, amount);
    stock->lack.add(time, forever, -amount);
  };
  for (const Move& move : way.occupies) change(stocks_[move.storage], span.begin, move.amount);
  for (const Move& move : way.vacates) change(stocks_[move.storage], span.end, -move.amount);
}

bool Decoder::decode(const Plan& plan, Ticks latest, Timetable& timetable) {
  holds_.assign(tasks_.size(), 0);
  for (int passes = 1; place_all(plan, latest, timetable); ++passes) {
    if (!held_back_ || passes >= project_.tuning->mode_passes) return true;
  }
  return false;
}

bool Decoder::place_all(const Plan& plan, Ticks latest, Timetable& timetable) {
  effort_ += count_of(tasks_);
  held_back_ = false;
  stocks_ = idle_stocks_;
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
    Ticks start = holds_[index];
    const auto wait_for = [&](Ticks time, const Task::Link& link) {
      start = std::max(start, time + link.lag - (link.to_end ? own.duration : 0));
    };
    for (const Task::Link& link : task.releases) wait_for(0, link);
    for (const Task::Link& link : task.in) {
      if (placed_[link.task] != 0) wait_for(side(spans[link.task], link.from_end), link);
    }
    if (!wait_for_stocks(own, start)) timetable.lateness += longest_test_.real();
    start = first_fit(task, own, start);
    const Span span = spans[index] = {start, start + own.duration};
    if (start >= far_off || span.end + rests_[index] > latest) return false;
    placed_[index] = 1;
    book(own, span);
    const auto late_by = [&](Ticks time, const Task::Link& link) {
      const Ticks late = std::max<Ticks>(side(span, link.from_end) + link.lag - time, 0);
      timetable.lateness += late.real();
      return late;
    };
    for (const Task::Link& link : task.deadlines) late_by(0, link);
    for (const Task::Link& link : task.out) {
      const Ticks late =
          placed_[link.task] != 0 ? late_by(side(spans[link.task], link.to_end), link) : 0;
      if (late == 0) continue;
      holds_[link.task] = std::max(holds_[link.task], spans[link.task].begin + late);
      held_back_ = true;
    }
    for (const Task::Link& link : task.tails)
      timetable.makespan = std::max(timetable.makespan, side(span, link.from_end) + link.lag);
  }
  return true;
}

Costs Decoder::costs_of(const Timetable& timetable) const {
  Costs costs;
  costs.raise(Criterion::makespan, timetable.makespan);
  if (!project_.features.has(Feature::objectives) && project_.instance->goal.criteria.size() == 1)
    return costs;
  int task = 0;
  for (const Group& group : project_.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      Ticks end = 0;
      for (; task < count_of(tasks_) && tasks_[task].activity < group.activity(copy + 1, 0); ++task)
        end = std::max(end, timetable.spans[task].end);
      costs.add(group.weighting, end);
    }
  }
  return costs;
}

Solution Decoder::solution_of(const Plan& plan, const Timetable& timetable) const {
  Solution solution = blank_solution(project_);
  for (int index = 0; index < count_of(tasks_); ++index) {
    const Task& task = tasks_[index];
    solution.starts[task.activity] = timetable.spans[index].begin;
    if (task.end >= 0) solution.starts[task.end] = timetable.spans[index].end;
    if (task.decision >= 0) solution.modes[task.activity] = plan.options[task.decision];
  }
  return solution;
}

}  // namespace samsp::modal
