// Resources and storages in one form: at every time t >= 0, the amounts of the intervals that have
// begun and not ended add up to at most a capacity.
//
// A use of a resource is an interval from an activity's start to its end. In a storage, an
// occupation and a vacation that cannot come earlier pair up into a *stay*. An occupation without a
// partner never ends, and a vacation without one ends an interval that began before time 0. A
// storage's minimum is the same constraint with the two roles swapped.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/project.hpp"
#include "presolve/closure.hpp"

namespace samsp {

/// `offset` after the start of a step.
struct Event {
  int step = 0;
  Ticks offset = 0;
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

  /// With packs, the weights of the intervals add up to at most `room`. That is necessary, and
  /// enough only without packs, where weights are amounts and the room is the capacity.
  Amount room() const { return capacity * pack; }
  Amount weight(const Interval& interval) const {
    return interval.batch < 0 ? interval.amount * pack : interval.amount;
  }

  /// The two can never overlap.
  bool excludes(const Interval& a, const Interval& b) const {
    return a.amount + b.amount > capacity && (a.batch < 0 || a.batch != b.batch);
  }
};

/// The least time from one event to another `shift` copies later; fails `is_path` if unknown.
inline Ticks distance(const Closure& closure, const Event& from, const Event& to, int shift = 0) {
  return closure.length(from.step, to.step, shift) + to.offset - from.offset;
}

/// Every limit that some schedule could break. `closures` has one entry per group.
std::vector<Cumulative> cumulatives_of(const Project& project,
                                       const std::vector<Closure>& closures);

/// A storage's upper limit, even if it cannot be broken.
Cumulative storage_cumulative(const Project& project, const std::vector<Closure>& closures,
                              int storage);

/// Of the intervals that began before time 0.
Amount initial_load(const Project& project, const Cumulative& cumulative);

/// Says why no schedule exists, if one interval alone or what stays for good exceeds the capacity.
std::optional<std::string> overload(const Project& project, const Cumulative& cumulative);

}  // namespace samsp
