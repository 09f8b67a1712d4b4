#include "model/subproblem.hpp"

#include "model/decisions.hpp"
#include "model/limits.hpp"

namespace samsp {

Subproblem::Subproblem(const Instance& whole, const Selection& selection)
    : whole_(&whole), part_(whole), copies_(whole.types.size()) {
  std::vector<int> numbered(whole.types.size());
  for (int entry = 0; entry < count_of(whole.workload); ++entry) {
    const Tests& tests = whole.workload[entry];
    Tests& own = part_.workload[entry];
    own.count = 0;
    own.plans.clear();
    for (int copy = 0; copy < tests.count; ++copy, ++numbered[tests.type]) {
      if (selection && !selection(tests, copy)) continue;
      ++own.count;
      if (copy < count_of(tests.plans)) own.plans.push_back(tests.plans[copy]);
      copies_[tests.type].push_back(numbered[tests.type]);
    }
  }
  std::erase_if(part_.workload, [](const Tests& tests) { return tests.count == 0; });
}

Subproblem& Subproblem::counted_from(Time time) {
  origin_ += time;
  for (Tests& tests : part_.workload) {
    tests.release -= time;
    if (tests.deadline) *tests.deadline -= time;
    if (tests.due) *tests.due -= time;
  }
  for (TestType& type : part_.types) {
    for (Lag& lag : type.lags) {
      const Time change = (lag.to == at_start ? time : 0) - (lag.from == at_start ? time : 0);
      if (lag.min) *lag.min += change;
      if (lag.max) *lag.max += change;
    }
  }
  return *this;
}

void Subproblem::fix_modes(int index) {
  TestType& type = part_.types[index];
  std::vector<int>& modes = modes_.emplace_back(type.activities.size());
  for (const Decision& decision : decisions_of(type)) {
    const auto mode_of = [&](int activity, const std::string& option) {
      return std::ranges::find(type.activities[activity].modes, option, &Activity::id);
    };
    const std::string quickest =
        std::ranges::min(decision.options, {}, [&](const std::string& option) {
          Time total = 0;
          for (const int activity : decision.activities)
            total += mode_of(activity, option)->duration;
          return total;
        });
    for (const int activity : decision.activities) {
      const auto mode = mode_of(activity, quickest);
      modes[activity] = static_cast<int>(mode - type.activities[activity].modes.begin());
      type.activities[activity] = Activity(*mode);
    }
  }
  type.same_modes.clear();
}

Subproblem& Subproblem::without(Features features) {
  for (Resource& resource : part_.resources) {
    if (features.has(Feature::breaks)) resource.breaks.clear();
    if (features.has(Feature::changeovers)) resource.clear_changeovers();
  }
  for (int type = 0; type < count_of(part_.types); ++type) {
    if (features.has(Feature::clocks)) part_.types[type].clocks.clear();
    if (features.has(Feature::modes)) fix_modes(type);
  }
  return *this;
}

Subproblem& Subproblem::in_any_order_on(const std::vector<int>& resources) {
  for (const int index : resources) {
    part_.resources[index].clear_changeovers();
    part_.resources[index].samples = Samples::any;
  }
  return *this;
}

Subproblem& Subproblem::repeated(int times) {
  for (Tests& tests : part_.workload) tests.count *= times;
  return *this;
}

Subproblem& Subproblem::with_goal(Goal goal) {
  part_.goal = std::move(goal);
  return *this;
}

/// Where the optimum leaves each test a deadline and asks nothing else, those say it, and every
/// shortcut applies.
Subproblem& Subproblem::among_optima(Time optimum, Criterion second) {
  using enum Criterion;
  const Criterion first = part_.goal.first();
  if (first != max_tardiness && (optimum > 0 || (first != tardiness && first != late)))
    return with_goal({{second}, Cap{first, optimum}});
  for (Tests& tests : part_.workload) {
    if (tests.due && tests.weight > 0)
      tests.deadline =
          std::min(tests.deadline.value_or(limits::time), *tests.due + optimum / tests.weight);
  }
  return with_goal({{second}});
}

void Subproblem::embed(const Schedule& part, Schedule& whole, Time elsewhere) const {
  if (whole.starts.empty()) whole = uniform_schedule(*whole_, elsewhere);
  for (const auto& [activity, arms] : part.arms) {
    const auto [type, copy, index] = activity;
    whole.arms[{type, copies_[type][copy], index}] = arms;
  }
  for (int type = 0; type < count_of(copies_); ++type) {
    for (int copy = 0; copy < count_of(copies_[type]); ++copy) {
      for (int index = 0; index < count_of(part.starts[type][copy]); ++index) {
        whole.starts[type][copies_[type][copy]][index] = part.starts[type][copy][index] + origin_;
        whole.modes[type][copies_[type][copy]][index] =
            modes_.empty() ? part.mode(type, copy, index) : modes_[type][index];
      }
    }
  }
}

Schedule uniform_schedule(const Instance& instance, Time start) {
  Schedule schedule;
  schedule.starts.resize(instance.types.size());
  schedule.modes.resize(instance.types.size());
  for (const Tests& tests : instance.workload) {
    const std::size_t size = instance.types[tests.type].activities.size();
    const std::size_t copies = schedule.starts[tests.type].size() + tests.count;
    schedule.starts[tests.type].resize(copies, std::vector<Time>(size, start));
    schedule.modes[tests.type].resize(copies, std::vector<int>(size));
  }
  return schedule;
}

}  // namespace samsp
