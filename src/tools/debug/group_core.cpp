#include "tools/debug/group_core.hpp"

#include <algorithm>

#include "formula/excerpt.hpp"
#include "formula/smt_writer.hpp"

namespace samsp {

std::optional<std::vector<std::string>> refuting_groups(const Query& query,
                                                        std::vector<std::string> given,
                                                        Portfolio& portfolio,
                                                        const Budget& budget) {
  const std::vector<std::string> names = group_names(query.formula);
  const auto refuted_with_first = [&](int count) {
    std::vector<bool> asserted;
    for (const Formula::ConstraintGroup& group : query.formula.groups())
      asserted.push_back(std::ranges::find(names, group.name) - names.begin() < count ||
                         std::ranges::count(given, group.name) > 0);
    const std::string script = SmtWriter(query.formula)
                                   .text(query.header)
                                   .open()
                                   .body(asserted)
                                   .text(smt::check)
                                   .text(smt::exit)
                                   .take();
    const Verdict verdict =
        portfolio.ask({.name = "groups", .script = script}, budget).reply.verdict;
    if (verdict != Verdict::unknown) return verdict == Verdict::unsat;
    budget.check();
    throw Stopped("the solver answered unknown");
  };

  int enough = count_of(names);
  if (!refuted_with_first(enough)) return std::nullopt;
  std::vector<std::string> core;
  while (!refuted_with_first(0)) {
    for (int too_few = 0; enough - too_few > 1;) {
      const int middle = (too_few + enough) / 2;
      (refuted_with_first(middle) ? enough : too_few) = middle;
    }
    if (enough == 0) throw SolverError("the solver's verdicts on parts of the query disagree");
    given.push_back(names[--enough]);
    core.insert(core.begin(), names[enough]);
  }
  if (given.empty()) throw SolverError("the solver refutes a query that asserts nothing");
  return core;
}

}  // namespace samsp
