#include "tools/debug/fix.hpp"

namespace samsp {
void pin(const Schedule& schedule, Query& query) {
  const auto [starts, modes, period, arms] = solution_of(*query.project, schedule);
  query.bound_starts(pinned_group, starts, starts);
  for (const Group& group : query.project->groups) {
    for (int step = 0; step < group.size() && !query.modes.empty(); ++step) {
      const int decision = group.steps[step].decision;
      if (decision < 0) continue;
      const int option = modes[group.activity(0, step)];
      query.formula.require(option < 0 ? Lit::constant(false)
                                       : query.modes[group.first_decision + decision][option]);
    }
  }
}

}  // namespace samsp
