// What the families of the tuned and horizon-free frames read while they write one query.
#pragma once

#include "encoding/names.hpp"
#include "encoding/recipe.hpp"
#include "presolve/windows.hpp"
#include "smtlib/script.hpp"

namespace samsp {

/// What stays the same from one horizon to the next.
struct Subject {
  const Project& project;
  const Analysis& analysis;
  const Names& names;
  const Recipe& recipe;

  /// The activity of one copy's event.
  int activity(const Hold& hold, const Event& event, int copy) const {
    return project.groups[hold.group].activity(copy, event.step);
  }
  int copies(const Hold& hold) const { return project.groups[hold.group].copies(); }
};

struct Context : Subject {
  const Windows& windows;
  Script& script;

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
    }
  }
};

/// Opens the family of the arcs within a test, or of those across copies.
void open_arc_family(Script& script, bool across_copies);

/// "resource.shuttle": the stem of a facility's family and symbols.
std::string facility_name(const Facility& facility);

/// Opens the family of a facility's limit. `when` ends its comment, such as "at each time".
void open_facility_family(const Context& context, const Facility& facility,
                          const std::string& when);

}  // namespace samsp
