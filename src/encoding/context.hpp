// What the groups of the tuned and horizon-free formulations read while they write one query.
#pragma once

#include <functional>

#include "encoding/configuration.hpp"
#include "encoding/names.hpp"
#include "formula/formula.hpp"
#include "temporal/windows.hpp"

namespace samsp {

/// What stays the same from one horizon to the next.
struct Subject {
  const Project& project;
  const Analysis& analysis;
  const Names& names;
  const Configuration& configuration;

  /// The activity of one copy's event.
  int activity(const Interval& interval, const Event& event, int copy) const {
    return project.groups[interval.group].activity(copy, event.step);
  }
  int copies(const Interval& interval) const { return project.groups[interval.group].copies(); }
};

struct Context : Subject {
  const Windows& windows;
  Formula& formula;
  /// See `Query::starts`.
  std::vector<Term>& starts;
  /// The variable of a decision's option.
  std::function<Lit(int decision, int option)> chosen;

  Lit holds(const Guard& guard) const {
    if (guard.always()) return Lit::constant(true);
    const Lit literal = chosen(guard.decision, guard.option);
    return guard.negated ? !literal : literal;
  }

  /// Calls `visit(from, to, lag)` with the flat nodes of every arc of every copy.
  template <class Visit>
  void for_each_arc(bool across_copies, Visit visit) const {
    for (int g = 0; g < count_of(project.groups); ++g) {
      const Group& group = project.groups[g];
      for (int copy = 0; copy < group.copies(); ++copy) {
        for (const Arc& arc : analysis.arcs[g]) {
          if (arc.shift > copy || (arc.shift > 0) != across_copies) continue;
          visit(project.node(group, copy - arc.shift, arc.from), project.node(group, copy, arc.to),
                arc.lag);
        }
      }
      if (across_copies && group.follows)
        visit(group.first_activity - group.size(), group.first_activity, 0);
    }
  }
};

/// Opens the group of the arcs within a test, or of those across copies.
void open_arc_group(Formula& formula, bool across_copies);

/// Ends the name of what stands under the guard: ".as.near", ".unless.near", or nothing.
std::string guard_name(const Subject& subject, const Guard& guard);

/// "resource.shuttle": the stem of a cumulative's group and symbols.
std::string cumulative_name(const Cumulative& cumulative);

/// Opens the group of a cumulative's limit. `when` ends its comment, such as "at each time".
void open_cumulative_group(const Context& context, const Cumulative& cumulative,
                           const std::string& when);

}  // namespace samsp
