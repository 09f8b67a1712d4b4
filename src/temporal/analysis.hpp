// All that preprocessing learns about a project, once, for every horizon.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "temporal/closure.hpp"
#include "temporal/cumulative.hpp"

namespace samsp {

/// Most activities of a test that is placed whole.
constexpr int whole_test_steps = 300;

/// The uses of a resource with breaks or changeovers.
struct CalendarUses {
  int resource = 0;
  std::vector<Interval> uses;
  /// By pair of states: the least time from a use to any later one. It is shorter than the
  /// changeover where other uses in between save more than they take.
  std::vector<Ticks> least;
};

/// It holds for every valid schedule whose chains and twins are sorted. That of a cycle has no
/// implied arcs, heads, tails or bound on the makespan, as all of those count on a first copy.
struct Analysis {
  /// If set, no schedule exists and the other members mean nothing.
  std::optional<std::string> contradiction;
  /// By group: its own arcs and the implied ones.
  std::vector<std::vector<Arc>> arcs;
  std::vector<Closure> closures;
  std::vector<Cumulative> cumulatives;
  /// By activity: the least time from `@start` to its start, and from its end to `@end`.
  std::vector<Ticks> heads;
  std::vector<Ticks> tails;
  /// On the makespan, and on the first criterion.
  Ticks lower_bound = 0;
  Ticks value_bound = 0;
  /// The limits that depend on modes. Of these, `cumulatives` has only a part.
  std::vector<Cumulative> modal;
  std::vector<CalendarUses> calendar_uses;
  /// Implied by changeovers, with guards. Their intervals may end after the makespan.
  std::vector<Cumulative> stretched;
  /// See `links_of`.
  std::vector<Arc> links;
  /// The name of the bound that gives `value_bound`.
  std::string bound_by = "heads-and-tails";

  /// The cumulatives that a formula must state.
  std::vector<const Cumulative*> limits() const;
  /// Those of them that are not implied, which is all that a schedule must keep.
  std::vector<const Cumulative*> tracks() const;
  /// The limits and the stretched ones, for bounds.
  std::vector<const Cumulative*> relaxations() const;
};

/// Only the arcs, closures and limits, which is enough to find a schedule. Without storages,
/// tests too large to be placed whole get no closures. Nothing if a test's lags contradict each
/// other.
std::optional<Analysis> limits_of(const Project& project, const Budget& budget);

/// The most that one test takes on its own, by its lags; at least 1.
Ticks longest_test(const Project& project, const Analysis& analysis);

/// The times by activity, with the last copy of each group first.
std::vector<Ticks> with_copies_reversed(const Project& project, std::vector<Ticks> times);

/// Where a schedule read backward obeys the mirrored arcs and cumulatives.
constexpr Features mirror_supports = any_run;

/// The analysis with time running backward and the copies in reverse order. It serves bounds and
/// heuristics, which need only be written for one direction.
Analysis mirrored(const Project& project, const Analysis& analysis);

/// The starts with time running forward again, or backward; `analysis` is the one that they obey.
Starts mirrored(const Project& project, const Analysis& analysis, const Starts& starts);

}  // namespace samsp
