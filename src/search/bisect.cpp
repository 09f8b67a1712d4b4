#include <algorithm>

#include "search/loops.hpp"

namespace samsp {

void search_bisecting(const Asker& asker, Time gap) {
  const Standing& standing = asker.standing;
  const Time step = standing.step();
  // The trivial upper bound ends the doubling: unsat there proves infeasibility.
  for (Time horizon = standing.lower(); !standing.settled() && !standing.has_schedule();
       horizon = std::max(2 * horizon, step)) {
    horizon =
        std::clamp(horizon, standing.lower(), std::max(standing.lower(), standing.highest_open()));
    asker.ask(horizon);
  }
  while (!standing.settled()) {
    const Time lower = standing.lower();
    const Time open = (standing.highest_open() - lower) / step + 1;
    if (open < gap) return;
    asker.ask(lower + open / 2 * step);
  }
}

}  // namespace samsp
