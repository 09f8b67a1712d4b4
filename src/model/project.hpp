// The project that an instance expands to: groups of interchangeable tests.
//
// The copies of one step of a group form a *chain*. Sorting each chain's starts keeps every lag and
// every load, so a search may always assume that copy k starts no later than copy k + 1.
#pragma once

#include <memory>
#include <vector>

#include "model/features.hpp"
#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/ticks.hpp"

namespace samsp {

struct Tuning;

/// Where sorting the chains keeps a schedule valid.
constexpr Features sorted_chains_support = rcpsp_cu | Feature::packs;

struct Demand {
  int resource = 0;
  Amount amount = 1;
  /// Activities of one batch class share units if they start together. -1: shares with none.
  int batch = -1;

  auto operator<=>(const Demand&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// One activity of a group's test. Amounts are positive; a step of no duration has no demands.
struct Step {
  Ticks duration = 0;
  std::vector<Demand> demands;
  std::vector<Move> occupies;
  std::vector<Move> vacates;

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

/// Its nodes are the steps, then `@start` and `@end`.
struct Group {
  std::vector<Step> steps;
  /// At most one per pair of nodes, with no shift. They hold releases and deadlines, and put every
  /// step between `@start` and `@end`.
  std::vector<Arc> arcs;
  std::vector<Test> tests;
  /// Sets of steps that may swap places within a test. `arcs` keep each set in order.
  std::vector<std::vector<int>> twins;
  int first_activity = 0;

  int size() const { return count_of(steps); }
  int copies() const { return count_of(tests); }
  int start() const { return size(); }
  int end() const { return size() + 1; }
  Ticks duration(int node) const { return node < size() ? steps[node].duration : 0; }
  int activity(int copy, int step) const { return first_activity + copy * size() + step; }
};

/// A start for each activity, by `Group::activity`.
using Starts = std::vector<Ticks>;

/// Refers to its instance, which must outlive it.
struct Project {
  const Instance* instance = nullptr;
  std::vector<Group> groups;
  int activity_count = 0;
  TimeScale scale;
  Features features;
  /// Never null.
  std::shared_ptr<const Tuning> tuning;

  /// The flat nodes are the activities, then `@start` and `@end`.
  int start() const { return activity_count; }
  int end() const { return activity_count + 1; }
  int node(const Group& group, int copy, int node) const {
    return node < group.size() ? group.activity(copy, node) : activity_count + node - group.size();
  }

  int tests() const;
  /// Call after changing `groups`.
  void number_activities();
};

/// One group per test type, release and deadline that the workload has.
Project expand(const Instance& instance);

/// Keeps the longest arc of each pair and shift, in a fixed order.
void drop_parallel_arcs(std::vector<Arc>& arcs);

/// If any schedule exists, one ends by this time: a tick that no activity or lag spans can be
/// cut out of a schedule, and none outlasts its deadlines. With a feature for which that is not
/// known, the limit on all times.
Ticks trivial_upper_bound(const Project& project);

/// The earliest time for `@end` after these starts, under the given arcs of each group.
Ticks makespan_of(const Project& project, const std::vector<std::vector<Arc>>& arcs,
                  const Starts& starts);

Schedule schedule_of(const Project& project, const Starts& starts);

/// Sorts twins and chains. A valid schedule stays valid and as long.
void sort_copies(const Project& project, Starts& starts);

/// The schedule rounded down to the project's scale, with its copies sorted.
Starts starts_of(const Project& project, const Schedule& schedule);

}  // namespace samsp
