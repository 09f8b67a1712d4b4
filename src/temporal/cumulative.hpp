// Resources and storages in one form: at every time t >= 0, the amounts of the intervals that have
// begun and not ended add up to at most a capacity.
//
// A use of a resource is an interval from an activity's start to its end. In a storage, an
// occupation and a vacation that cannot come earlier pair up into a *stay*. An occupation without a
// partner never ends, and a vacation without one ends an interval that began before time 0. A
// storage's minimum is the same constraint with the two roles swapped.
//
// What only some modes need is an interval with a guard, and counts only where that holds.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/project.hpp"
#include "temporal/closure.hpp"

namespace samsp {

/// Holds in a schedule that takes this option of a decision, or with `negated` another.
struct Guard {
  /// -1: always holds.
  int decision = -1;
  int option = 0;
  bool negated = false;

  bool always() const { return decision < 0; }
  /// How many its decision has. The group is the decision's.
  int options(const Group& group) const {
    return always() ? 1
                    : count_of(group.steps[group.decisions[decision - group.first_decision]].modes);
  }
  /// `modes` are those of a solution, and the group is the decision's.
  bool holds(const Group& group, const Modes& modes) const {
    if (always()) return true;
    const int step = group.decisions[decision - group.first_decision];
    return (modes[group.activity(0, step)] == option) != negated;
  }
  bool excludes(const Guard& other) const {
    return !always() && decision == other.decision && !negated && !other.negated &&
           option != other.option;
  }
  auto operator<=>(const Guard&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// Every copy of the group has this interval.
struct Interval {
  int group = 0;
  std::optional<Event> begin;  ///< None: since before time 0.
  std::optional<Event> end;    ///< None: for good.
  Amount amount = 1;
  int batch = -1;  ///< See `Demand::batch`.
  /// The shortest that it can last; 0 unless it is bounded.
  Ticks length = 0;
  /// The most copies that the arcs let hold at once.
  int most_at_once = 0;
  Guard guard;
  /// See `Demand::from`.
  int from = 0;
  int to = 0;
  int arm = -1;

  bool bounded() const { return begin && end; }
};

struct Cumulative {
  enum class Kind {
    resource,
    storage,
    minimum,  ///< The lower limit of a storage.
    implied,  ///< Follows from the others, and serves bounds.
  };

  Kind kind = Kind::resource;
  std::string id;
  Amount capacity = 0;
  Amount pack = 1;
  /// In the order of their groups.
  std::vector<Interval> intervals;
  /// The capacity is not the user's. See `tighten_amounts`.
  bool restated = false;
  /// It has only what every mode needs. The whole limit is among those of `modal_cumulatives`.
  bool partial = false;
  /// Of the kind `resource`: which one.
  int resource = -1;

  /// Null unless it is a resource that has some.
  const Calendar* changeovers(const Project& project) const {
    return resource >= 0 && project.calendars[resource].states > 0 ? &project.calendars[resource]
                                                                   : nullptr;
  }
  bool has_tubes(const Project& project) const {
    return resource >= 0 && project.instance->resources[resource].samples != Samples::any;
  }
  int arms(const Project& project) const {
    return resource >= 0 ? project.calendars[resource].arms : 1;
  }

  /// What a pack takes, by the largest amount among its members and by their sum.
  Amount units(Amount largest, Amount load) const {
    return std::max(largest, (load + pack - 1) / pack);
  }

  /// With packs, the weights of the intervals add up to at most `room`. That is necessary, and
  /// enough only without packs, where weights are amounts and the room is the capacity.
  Amount room() const { return capacity * pack; }
  Amount weight(const Interval& interval) const {
    return interval.batch < 0 ? interval.amount * pack : interval.amount;
  }

  /// Every interval begins and ends, so each only adds to the load.
  bool is_bounded() const { return std::ranges::all_of(intervals, &Interval::bounded); }
  /// The two can never overlap.
  bool excludes(const Interval& a, const Interval& b) const {
    return a.amount + b.amount > capacity && (a.batch < 0 || a.batch != b.batch);
  }
};

/// The intervals of one group, const if the cumulative is.
auto intervals_of(auto& cumulative, int group) {
  auto& all = cumulative.intervals;
  return std::span(std::ranges::lower_bound(all, group, {}, &Interval::group),
                   std::ranges::upper_bound(all, group, {}, &Interval::group));
}

/// The least time from one event to another `shift` copies later; fails `is_path` if unknown.
inline Ticks distance(const Closure& closure, const Event& from, const Event& to, int shift = 0) {
  return closure.length(from.step, to.step, shift) + to.offset - from.offset;
}

/// Every limit that some schedule could break, without guards. `closures` has one entry per group.
std::vector<Cumulative> cumulatives_of(const Project& project,
                                       const std::vector<Closure>& closures);

/// Those that depend on modes, with guards.
std::vector<Cumulative> modal_cumulatives(const Project& project,
                                          const std::vector<Closure>& closures);

/// A resource's limit with guards, even if it cannot be broken.
Cumulative resource_cumulative(const Project& project, int resource);

/// Likewise, a storage's upper limit.
Cumulative storage_cumulative(const Project& project, const std::vector<Closure>& closures,
                              int storage);

/// Nothing is ever taken out of it, so only its last level counts.
inline bool is_budget(const Cumulative& cumulative) {
  return std::ranges::none_of(cumulative.intervals,
                              [](const Interval& each) { return each.end.has_value(); });
}

/// Of the intervals that began before time 0.
Amount initial_load(const Project& project, const Cumulative& cumulative);

/// Says why no schedule exists, if one interval alone or what stays for good exceeds the capacity.
std::optional<std::string> overload(const Project& project, const Cumulative& cumulative);

}  // namespace samsp
