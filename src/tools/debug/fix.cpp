#include "tools/debug/fix.hpp"

#include <algorithm>

#include "formula/smt_writer.hpp"

namespace samsp {
void pin(const Schedule& schedule, Query& query) {
  const auto [starts, modes, period, arms] = solution_of(*query.project, schedule);
  query.bound_starts("pinned schedule", starts, starts);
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

std::vector<std::string> refuting_groups(const Query& pinned, Portfolio& portfolio,
                                         const Budget& budget) {
  std::vector<bool> needed(pinned.formula.groups().size());
  needed.back() = true;
  const auto refuted_with_first = [&](int count) {
    std::vector<bool> asserted = needed;
    std::fill_n(asserted.begin(), count, true);
    const std::string script = SmtWriter(pinned.formula)
                                   .text(pinned.header)
                                   .open()
                                   .body(asserted)
                                   .text(smt::check)
                                   .text(smt::exit)
                                   .take();
    const Verdict verdict =
        portfolio.ask({.name = "pinned", .script = script}, budget).reply.verdict;
    if (verdict != Verdict::unknown) return verdict == Verdict::unsat;
    budget.check();
    throw Stopped("the solver answered unknown");
  };

  int enough = count_of(needed) - 1;
  if (!refuted_with_first(enough)) return {};
  std::vector<std::string> names;
  while (!refuted_with_first(0)) {
    for (int too_few = 0; enough - too_few > 1;) {
      const int middle = (too_few + enough) / 2;
      (refuted_with_first(middle) ? enough : too_few) = middle;
    }
    if (enough == 0) throw SolverError("the solver's verdicts on the pinned query disagree");
    needed[--enough] = true;
    names.insert(names.begin(), pinned.formula.groups()[enough].name);
  }
  return names;
}

}  // namespace samsp
