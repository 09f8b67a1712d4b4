// From an instance to its project.
#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "model/changeovers.hpp"
#include "model/decisions.hpp"
#include "model/lapses.hpp"
#include "model/past.hpp"
#include "model/project.hpp"
#include "model/tubes.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

std::vector<Move> real_moves(std::vector<Move> moves) {
  std::erase_if(moves, [](const Move& move) { return move.amount == 0; });
  std::ranges::sort(moves, {}, &Move::storage);
  return moves;
}

/// The least that every mode takes of each resource. One that may share a unit counts as nothing.
std::vector<Demand> shared_demands(const std::vector<Step>& modes) {
  std::vector<Demand> shared = modes[0].demands;
  for (Demand& demand : shared) {
    for (const Step& mode : modes) {
      const auto own = std::ranges::find(mode.demands, demand.resource, &Demand::resource);
      demand.amount =
          own == mode.demands.end() || own->batch >= 0 ? 0 : std::min(demand.amount, own->amount);
    }
  }
  std::erase_if(shared, [](const Demand& demand) { return demand.amount == 0; });
  return shared;
}

std::vector<Arc> arcs_of(const Instance& instance, const Group& group, const Tests& tests,
                         const TestPlan& plan) {
  std::vector<Arc> arcs{{group.start(), group.end(), 0}};
  for (int step = 0; step < group.size(); ++step) {
    const Step& each = group.steps[step];
    arcs.push_back({group.start(), step, Ticks(std::max<Time>(tests.release, 0))});
    arcs.push_back({step, group.end(), each.duration});
    const int activity = group.tests[0].activities[step];
    const Planned* planned = plan.empty() || !plan[activity] ? nullptr : &*plan[activity];
    if (tests.deadline && !has_actually_ended(instance, planned))
      arcs.push_back({step, group.start(), each.duration - Ticks(*tests.deadline)});
    if (each.end_step < 0) continue;
    arcs.push_back({step, each.end_step, each.duration});
    arcs.push_back(
        {each.end_step, step, -std::ranges::max(each.modes, {}, &Step::duration).duration});
  }
  const auto node = [&](int index) {
    if (index == at_start) return group.start();
    return index == at_end ? group.end() : index;
  };
  for (const Lag& lag : instance.types[tests.type].lags) {
    if (is_over(instance, lag, plan)) continue;
    if (tests.is_history && (lag.from == at_end || lag.to == at_end)) continue;
    const auto [from, offset] =
        lag.from_end && lag.from >= 0 ? group.end_of(lag.from) : Event{node(lag.from)};
    if (lag.min) arcs.push_back({from, node(lag.to), offset + Ticks(*lag.min)});
    if (lag.max) arcs.push_back({node(lag.to), from, -offset - Ticks(*lag.max)});
  }
  drop_parallel_arcs(arcs);
  return arcs;
}

std::vector<Span> joined_breaks(std::vector<Break> breaks) {
  std::ranges::sort(breaks, {}, &Break::start);
  std::vector<Span> spans;
  for (const Break& each : breaks) {
    if (each.start == each.end) continue;
    if (spans.empty() || spans.back().end < Ticks(each.start)) spans.push_back({Ticks(each.start)});
    spans.back().end = std::max(spans.back().end, Ticks(each.end));
  }
  return spans;
}

WeightAndDue weighting_of(const Goal& goal, const Tests& tests) {
  using enum Criterion;
  WeightAndDue weighting;
  if (goal.involves(turnaround)) weighting = {tests.weight, Ticks(tests.release)};
  if (tests.due &&
      (goal.involves(tardiness) || goal.involves(max_tardiness) || goal.involves(late)))
    weighting = {tests.weight, weighting.release, Ticks(*tests.due)};
  return weighting.weight == 0 ? WeightAndDue() : weighting;
}

/// Leaves the decision with one option, or the group with no schedule if it is none of them.
void keep_mode(Group& group, int index, int mode) {
  const Step step = group.steps[index];
  const auto option = std::ranges::find(step.modes, mode, &Step::written) - step.modes.begin();
  if (option == count_of(step.modes)) return group.arcs.push_back({index, index, 1});
  for (Step& each : group.steps) {
    if (each.decision != step.decision) continue;
    each.modes = {each.modes[option]};
    // The arcs to its end, and what it shares, were made for all of its modes.
    const int node = static_cast<int>(&each - group.steps.data());
    each.duration = each.modes[0].duration;
    each.demands = shared_demands(each.modes);
    if (each.end_step < 0) continue;
    group.arcs.insert(group.arcs.end(), {{node, each.end_step, each.duration},
                                         {each.end_step, node, -each.duration}});
    group.arcs.push_back({node, group.end(), each.duration});
  }
}

void keep_arms(Step& step, const Arms& arms) {
  for (Step& mode : step.modes) keep_arms(mode, arms);
  for (Demand& demand : step.demands) {
    if (arms.contains(demand.resource)) demand.arm = arms.at(demand.resource);
  }
}

/// Turns what binds one copy into arcs, modes and arms.
void add_plan(Group& group, const Instance& instance, const Tests& tests, int copy) {
  for (int step = 0; step < group.size() && !group.steps[step].marks_end; ++step) {
    const std::optional<Planned> known = tests.planned(copy, step);
    const Planned planned = known.value_or(Planned{});
    const bool has_started = planned.hold == Planned::Hold::kept;
    if (planned.hold == Planned::Hold::advice && instance.now)
      group.arcs.push_back({group.start(), step, Ticks(*instance.now)});
    if (has_started)
      group.arcs.insert(group.arcs.end(), {{group.start(), step, Ticks(planned.start)},
                                           {step, group.start(), -Ticks(planned.start)}});
    if (!has_started && !(known && instance.keeps_order)) continue;
    keep_arms(group.steps[step], planned.arms);
    if (group.steps[step].decision >= 0) keep_mode(group, step, planned.mode);
  }
  drop_parallel_arcs(group.arcs);
}

bool has_visits(const Instance& instance, const TestType& type) {
  for (const Activity& activity : type.activities) {
    for (const Activity& way : activity.ways()) {
      for (const Use& use : way.uses) {
        if (instance.resources[use.resource].samples != Samples::any) return true;
      }
    }
  }
  return false;
}

class Expansion {
 public:
  explicit Expansion(const Instance& instance)
      : instance_(instance),
        states_(instance.resources.size()),
        used_(instance.resources.size()),
        passages_(instance.resources.size()) {}

  /// Its one test is the type's first copy.
  Group group_of(const Tests& tests, int copy) {
    const std::optional<TestType> as_run = type_as_run(instance_, tests, copy);
    const TestType& type = as_run ? *as_run : instance_.types[tests.type];
    Group group{.tests = {{tests.type}}};
    for (const Activity& activity : type.activities) {
      group.tests[0].activities.push_back(group.size());
      group.steps.push_back(activity.modes.empty() ? step_of(activity) : Step{});
    }
    for (const Decision& decision : decisions_of(type)) {
      for (const int step : decision.activities)
        add_modes(group, step, type.activities[step], decision);
      group.decisions.push_back(decision.activities[0]);
    }
    for (const Clock& clock : type.clocks)
      group.steps[clock.activity].clocks.push_back(
          {Ticks(clock.period), Ticks(clock.min), Ticks(clock.max)});
    group.arcs = arcs_of(instance_, group, tests, tests.plan(copy));
    if (group.size() > 0) group.weighting = weighting_of(instance_.goal, tests);
    return group;
  }

  /// Once all groups are made.
  Calendar calendar_of(int index) const {
    if (!used_[index]) return {};
    const Resource& resource = instance_.resources[index];
    std::map<std::string, int> states = states_[index];
    Calendar calendar{joined_breaks(resource.breaks)};
    if (states.empty()) return calendar;
    if (!resource.initial.empty() && !instance_.goal.is_cycle())
      calendar.initial = states.try_emplace(resource.initial, count_of(states)).first->second;
    calendar.arms = std::max(static_cast<int>(resource.capacity), 1);
    calendar.states = count_of(states);
    calendar.changeovers.resize(states.size() * states.size());
    const Changeovers changeovers(resource);
    for (const auto& [left, from] : states) {
      for (const auto& [needed, to] : states)
        calendar.changeovers[from * calendar.states + to] = Ticks(changeovers.time(left, needed));
    }
    return calendar;
  }

  /// By state: the earliest that an arm can be there, from its initial state and by way of any
  /// uses.
  std::vector<Ticks> earliest_states(int resource, const Calendar& calendar) const {
    std::vector<Ticks> earliest(calendar.states);
    for (int state = 0; state < calendar.states; ++state) earliest[state] = calendar.opening(state);
    for (std::vector<Ticks> before; calendar.initial >= 0 && before != earliest;) {
      before = earliest;
      for (const auto& [from, to, duration] : passages_[resource]) {
        for (int state = 0; state < calendar.states; ++state)
          earliest[state] =
              std::min(earliest[state], earliest[from] + duration + calendar.changeover(to, state));
      }
    }
    return earliest;
  }

 private:
  Step step_of(const Activity& way) {
    Step step{Ticks(way.duration), {}, real_moves(way.occupies), real_moves(way.vacates)};
    for (const Use& use : way.uses) {
      if (use.amount == 0 || way.duration == 0) continue;
      const Resource& resource = instance_.resources[use.resource];
      used_[use.resource] = true;
      if (resource.samples != Samples::any) step.visits.push_back(use.resource);
      Demand& demand = step.demands.emplace_back(Demand{use.resource, use.amount});
      if (resource.has_changeovers()) {
        std::map<std::string, int>& states = states_[use.resource];
        demand.from = states.try_emplace(use.from, count_of(states)).first->second;
        demand.to = states.try_emplace(use.to, count_of(states)).first->second;
        passages_[use.resource].emplace(demand.from, demand.to, step.duration);
      }
      if (resource.pack > 1 && !use.route.empty())
        demand.batch =
            batches_
                .try_emplace({use.resource, use.route, way.duration, demand.from, demand.to},
                             count_of(batches_))
                .first->second;
    }
    std::sort(step.demands.begin(), step.demands.end());
    return step;
  }

  void add_modes(Group& group, int index, const Activity& activity, const Decision& decision) {
    Step& step = group.steps[index];
    step.decision = count_of(group.decisions);
    for (const std::string& option : decision.options) {
      const auto mode = std::ranges::find(activity.modes, option, &Activity::id);
      step.modes.push_back(step_of(*mode));
      step.modes.back().written = static_cast<int>(mode - activity.modes.begin());
    }
    const auto [shortest, longest] = std::ranges::minmax(step.modes, {}, &Step::duration);
    step.duration = shortest.duration;
    step.demands = shared_demands(step.modes);
    if (shortest.duration == longest.duration) return;
    step.end_step = group.size();
    group.steps.push_back({.marks_end = true});
    group.tests[0].activities.push_back(index);
  }

  const Instance& instance_;
  std::map<std::tuple<int, std::string, Time, int, int>, int> batches_;
  /// By resource.
  std::vector<std::map<std::string, int>> states_;
  std::vector<bool> used_;
  /// The two states and the duration of each use.
  std::vector<std::set<std::tuple<int, int, Ticks>>> passages_;
};

/// No step starts before its arms can be where it needs them. `earliest` is by resource and state.
void wait_for_arms(Group& group, const std::vector<std::vector<Ticks>>& earliest) {
  const auto wait_of = [&](const Step& way) {
    Ticks wait = 0;
    for (const Demand& demand : way.demands) {
      if (!earliest[demand.resource].empty())
        wait = std::max(wait, earliest[demand.resource][demand.from]);
    }
    return wait;
  };
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    group.arcs.push_back(
        {group.start(), index,
         wait_of(step.modes.empty() ? step : *std::ranges::min_element(step.modes, {}, wait_of))});
  }
  drop_parallel_arcs(group.arcs);
}

}  // namespace

Project expand(const Instance& instance) { return expand(instance, Tuning()); }

Project expand(const Instance& instance, const Tuning& tuning) {
  Project project{.instance = &instance,
                  .features = features_of(instance),
                  .tuning = std::make_shared<const Tuning>(tuning)};
  Expansion expansion(instance);
  std::map<std::tuple<int, Time, std::optional<Time>, WeightAndDue, int>, Group*> known;
  std::deque<Group> kinds;
  std::vector<int> numbered(instance.types.size());
  std::optional<Tubes> tubes;
  if (project.features.has(Feature::tubes)) project.tube_weights = tubes.emplace(instance).weights;
  for (const Tests& tests : instance.workload) {
    const bool has_tube = tubes && has_visits(instance, instance.types[tests.type]);
    for (int copy = 0; copy < tests.count; ++copy) {
      const int tube = has_tube ? tubes->of_test[tests.type][numbered[tests.type]] : -1;
      Group*& waiting = known[{tests.type, tests.release, tests.deadline,
                               weighting_of(instance.goal, tests), tube}];
      const bool begun =
          tests.has_begun(copy) || (instance.keeps_order && !tests.plan(copy).empty());
      Group* group = begun ? nullptr : waiting;
      if (group != nullptr) {
        group->tests.push_back(group->tests[0]);
      } else {
        group = &kinds.emplace_back(expansion.group_of(tests, copy));
        if (instance.now || begun) add_plan(*group, instance, tests, copy);
        group->has_begun = begun;
        group->tube = tube;
        if (!begun) waiting = group;
      }
      group->tests.back().copy = numbered[tests.type]++;
    }
  }
  std::vector<std::vector<Ticks>> earliest;
  for (int resource = 0; resource < count_of(instance.resources); ++resource) {
    const Calendar& calendar = project.calendars.emplace_back(expansion.calendar_of(resource));
    earliest.push_back(instance.resources[resource].has_lapsed
                           ? std::vector<Ticks>()
                           : expansion.earliest_states(resource, calendar));
  }
  for (Group& kind : kinds) {
    if (project.features.has(Feature::arms)) wait_for_arms(kind, earliest);
    if (kind.decisions.empty()) {
      project.groups.push_back(std::move(kind));
      continue;
    }
    for (const Test& test : std::exchange(kind.tests, {})) {
      project.groups.emplace_back(kind).tests = {test};
      kind.follows = true;
    }
  }

  for (const Storage& storage : instance.storages) project.levels.push_back(storage.initial);
  if (project.features.has(Feature::lapses)) forget_lapsed_past(project);
  project.number_activities();
  return project;
}

}  // namespace samsp
