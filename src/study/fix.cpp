#include "study/fix.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// Declarations all stay, since a later family may use them.
std::string body_with(const Query& query, const std::vector<bool>& asserted) {
  std::string body;
  for (int f = 0; f < count_of(query.families); ++f) {
    const Family& family = query.families[f];
    for (std::size_t at = family.begin; at < family.end;) {
      const std::size_t next = query.body.find('\n', at) + 1;
      const std::string_view line = std::string_view(query.body).substr(at, next - at);
      if (asserted[f] || !line.starts_with("(assert")) body += line;
      at = next;
    }
  }
  return body;
}

}  // namespace

std::vector<std::string> refuting_families(const Problem& problem, const Query& pinned,
                                           Panel& panel, const Budget& budget) {
  std::vector<bool> needed(pinned.families.size());
  needed.back() = true;
  const auto refuted_with_first = [&](int count) {
    std::vector<bool> asserted = needed;
    std::fill_n(asserted.begin(), count, true);
    Query part = pinned;
    part.body = body_with(pinned, asserted);
    const std::string script = problem.opening(part) + "(check-sat)\n(exit)\n";
    const Verdict verdict = panel.ask({.name = "pinned", .script = script}, budget).reply.verdict;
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
    names.insert(names.begin(), pinned.families[enough].name);
  }
  return names;
}

}  // namespace samsp
