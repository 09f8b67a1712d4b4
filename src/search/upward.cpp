#include <algorithm>

#include "presolve/analysis.hpp"
#include "search/loops.hpp"

namespace samsp {
namespace {

/// Gallops up while `ask` says unsat, and bisects below the first other answer. Returns once the
/// lower bound itself has had such an answer, or the standing is settled.
void gallop(const Standing& standing, const std::function<Verdict(Time)>& ask) {
  const Time step = standing.step();
  std::optional<Time> unrefuted;
  for (Time stride = 1; !standing.settled();) {
    const Time lower = standing.lower();
    const Time highest = std::min(standing.highest_open(),
                                  unrefuted.value_or(standing.highest_open() + step) - step);
    if (highest < lower) return;
    const Time gap = (highest - lower) / step;
    // Close under a schedule, the last refutation is needed anyway and makes the others needless.
    const bool near = standing.has_schedule() && !unrefuted && gap < 3;
    const Time ahead = unrefuted ? gap / 2 : stride - 1;
    const Time horizon = near ? highest : lower + std::min(gap, ahead) * step;
    if (ask(horizon) == Verdict::unsat) {
      stride = std::min(2 * stride, gap + 1);
    } else {
      unrefuted = horizon;
    }
  }
}

}  // namespace

void search_upward(const Asker& asker) {
  while (!asker.standing.settled()) {
    gallop(asker.standing, [&](Time horizon) { return asker.ask(horizon); });
  }
}

void refute_by_ends(const Asker& asker) {
  constexpr Work most_bytes = Work{32} << 20U;
  const Problem& problem = asker.problem;
  const Project& project = problem.project();
  Time reach = longest_test(project, *problem.analysis());
  for (; !asker.standing.settled(); reach += (reach + 1) / 2) {
    const auto ends = [&](Time horizon) { return Focus{{reach, horizon / project.scale - reach}}; };
    const Time lower = asker.standing.lower();
    if (5 * reach > 2 * (lower / project.scale) ||
        problem.estimated_bytes(lower, ends(lower)) > most_bytes)
      return;
    gallop(asker.standing,
           [&](Time horizon) { return asker.ask(horizon, ends(horizon), std::nullopt); });
  }
}

}  // namespace samsp
