// The project that an instance expands to: groups of interchangeable tests.
//
// The copies of one step of a group form a *chain*. Sorting each chain's starts keeps every lag and
// every load, so a search may always assume that copy k starts no later than copy k + 1. That is
// false where copies differ in their modes, so a test with modes is a group of its own, and only
// whole tests are put in order.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "model/features.hpp"
#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/ticks.hpp"

namespace samsp {

/// Where sorting the chains keeps a schedule valid. It only renumbers the uses and the starts that
/// a changeover, break or clock sees. In a cycle, the chains of all repetitions are sorted as one.
constexpr Features sorted_chains_support = any_run | Feature::repetition;

struct Demand {
  int resource = 0;
  Amount amount = 1;
  /// Activities of one batch class share units if they start together. -1: shares with none.
  int batch = -1;
  /// States, if the resource has changeovers.
  int from = 0;
  int to = 0;
  /// The arm that it is bound to, or -1.
  int arm = -1;

  auto operator<=>(const Demand&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A start, modulo `period`, lies in [min, max].
struct PeriodicWindow {
  Ticks period = 1;
  Ticks min = 0;
  Ticks max = 0;

  /// The first such start from `time` on, and the last one up to it.
  Ticks next(Ticks time) const {
    const Ticks turn = period * divide_down(time.count(), period.count());
    return time - turn > max ? turn + period + min : std::max(time, turn + min);
  }
  Ticks previous(Ticks time) const {
    const Ticks turn = period * divide_down(time.count(), period.count());
    return time - turn < min ? turn - period + max : std::min(time, turn + max);
  }
  bool operator==(const PeriodicWindow&) const = default;
};

/// One activity of a group's test. Amounts are positive; a step of no duration has no demands.
///
/// With modes, it has the shortest duration and the demands that all of them share, and no moves.
struct Step {
  Ticks duration = 0;
  std::vector<Demand> demands;
  std::vector<Move> occupies;
  std::vector<Move> vacates;
  std::vector<PeriodicWindow> clocks;
  /// One for each option of its decision, which counts within the group.
  std::vector<Step> modes;
  int decision = -1;
  /// In a mode: its index among the activity's.
  int written = 0;
  /// If its modes differ in duration, a further step of no duration marks its end. So no arc
  /// depends on a mode.
  int end_step = -1;
  bool marks_end = false;
  /// The resources that it uses for its tube.
  std::vector<int> visits;

  bool operator==(const Step&) const = default;
};

/// Node `to` of copy k + `shift` starts at least `lag` after node `from` of copy k.
struct Arc {
  int from = 0;
  int to = 0;
  Ticks lag = 0;
  int shift = 0;
};

/// Which of the user's tests a copy stands for.
struct Test {
  int type = 0;
  int copy = 0;
  std::vector<int> activities;  ///< The type's activity for each step.
};

/// `offset` after the start of a step.
struct Event {
  int step = 0;
  Ticks offset = 0;
};

/// A start for each activity, by `Group::activity`.
using Starts = std::vector<Ticks>;

/// What the objectives know of a test. Whatever they do not ask for keeps its default, so that it
/// keeps no tests apart.
struct WeightAndDue {
  Amount weight = 0;
  Ticks release = 0;
  std::optional<Ticks> due;

  auto operator<=>(const WeightAndDue&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// Its nodes are the steps, then `@start` and `@end`.
struct Group {
  std::vector<Step> steps;
  /// At most one per pair of nodes, with no shift. They hold releases and deadlines, and put every
  /// step between `@start` and `@end`.
  std::vector<Arc> arcs;
  std::vector<Test> tests;
  /// Sets of steps that may swap places within a test. `arcs` keep each set in order.
  std::vector<std::vector<int>> twins;
  /// The first step of each decision.
  std::vector<int> decisions;
  /// Its one test could trade places with that of the group before, so its first step starts no
  /// earlier.
  bool follows = false;
  WeightAndDue weighting;
  /// Its plan binds it, by a past or a kept order. It then has one test.
  bool has_begun = false;
  /// That of all its tests, as `Tubes` numbers them. -1 if they visit nothing.
  int tube = -1;
  int first_activity = 0;
  int first_decision = 0;

  int size() const { return count_of(steps); }
  int copies() const { return count_of(tests); }
  int start() const { return size(); }
  int end() const { return size() + 1; }
  Ticks duration(int node) const { return node < size() ? steps[node].duration : 0; }
  Event end_of(int step) const {
    return steps[step].end_step < 0 ? Event{step, duration(step)} : Event{steps[step].end_step};
  }
  int activity(int copy, int step) const { return first_activity + copy * size() + step; }
};

/// Likewise, an index into `Step::modes`. Empty if the project has no modes.
using Modes = std::vector<int>;

/// What a resource asks of its uses beyond its capacity.
struct Calendar {
  /// In order, and apart from each other.
  std::vector<Span> breaks;
  /// None if it has no changeovers.
  int states = 0;
  std::vector<Ticks> changeovers;
  int arms = 1;
  /// The state at time 0, or -1.
  int initial = -1;

  Ticks changeover(int from, int to) const { return changeovers[from * states + to]; }
  /// The earliest start of an arm's first use, if that needs this state.
  Ticks opening(int to) const { return initial < 0 ? 0 : changeover(initial, to); }
};

/// Refers to its instance, which must outlive it.
struct Project {
  const Instance* instance = nullptr;
  std::vector<Group> groups;
  int activity_count = 0;
  int decision_count = 0;
  /// By resource. Empty for one that no test uses.
  std::vector<Calendar> calendars;
  /// By storage, at time 0.
  std::vector<Amount> levels;
  /// See `Tubes::weights`.
  std::vector<Amount> tube_weights;
  TimeScale scale;
  Features features;
  /// It has a limit for each resource and storage, also for one that the workload cannot break.
  /// Then no test is placed otherwise because of those that come later.
  bool keeps_idle_limits = false;
  /// Never null.
  std::shared_ptr<const Tuning> tuning;

  /// The flat nodes are the activities, then `@start` and `@end`.
  int start() const { return activity_count; }
  int end() const { return activity_count + 1; }
  int node(const Group& group, int copy, int node) const {
    return node < group.size() ? group.activity(copy, node) : activity_count + node - group.size();
  }

  int tests() const;
  bool runs(const Part& part) const { return part.runs(features, *tuning); }
  Criterion criterion() const { return instance->goal.first(); }
  /// The bounds on a criterion count in these units.
  TimeScale scale_of(Criterion criterion) const {
    return is_timed(criterion) ? scale : TimeScale();
  }
  TimeScale value_scale() const { return scale_of(criterion()); }
  /// Call after changing `groups`.
  void number_activities();
};

/// One group per test type, release, deadline, weight, due time and tube that the workload has, or
/// per test that has modes or has begun.
Project expand(const Instance& instance);
Project expand(const Instance& instance, const Tuning& tuning);

/// By group, the plan that binds it, or null.
std::vector<const TestPlan*> plans_of(const Project& project);

/// The arcs, and those that give each step the duration of its decision's option.
std::vector<Arc> with_durations(const Group& group, std::vector<Arc> arcs,
                                const std::vector<int>& options);

/// Each way to give the group's decisions an option. Empty if there are more than `most`.
std::vector<std::vector<int>> all_options(const Group& group, int most);

/// Keeps the longest arc of each pair and shift, in a fixed order.
void drop_parallel_arcs(std::vector<Arc>& arcs);

/// If any schedule exists, one ends by this time: after the last break, a stretch that no activity,
/// lag or changeover spans can be cut out of a schedule, in whole turns of all clocks; and none
/// outlasts its deadlines. Cutting makes no objective worse. It also shortens a cycle, so if any
/// period works, one up to this does, or the shortest that the clocks allow. With a feature for
/// which that is not known, the limit on all times.
Ticks trivial_upper_bound(const Project& project);

/// The earliest time for `@end` after these starts, under the given arcs of each group.
Ticks makespan_of(const Project& project, const std::vector<std::vector<Arc>>& arcs,
                  const Starts& starts);

/// By activity and resource.
using ArmChoices = std::map<std::pair<int, int>, int>;

struct Solution {
  Starts starts;
  /// -1 where the schedule breaks a `same-mode` with a mode that is no option.
  Modes modes;
  /// See `Schedule::period`.
  Ticks period = 0;
  /// Where one is missing, any arm that fits will do.
  ArmChoices arms;
};

/// With all starts 0, and the first option of each decision.
inline Solution blank_solution(const Project& project) {
  return {Starts(project.activity_count),
          Modes(project.decision_count > 0 ? project.activity_count : 0)};
}

/// Sorts twins and chains, and the tests of groups that follow each other. A valid schedule stays
/// valid and as good.
void sort_copies(const Project& project, Solution& solution);

Schedule schedule_of(const Project& project, const Solution& solution);

/// The schedule rounded down to the project's scale, with its copies and whole tests in order.
Solution solution_of(const Project& project, const Schedule& schedule);

}  // namespace samsp
