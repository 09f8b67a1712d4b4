// The loops that ask only whole questions.
#include <algorithm>

#include "search/provers/loops.hpp"
#include "search/provers/query_session.hpp"

namespace samsp {

void search_upward(const Oracle& oracle) {
  const Bounds& bounds = oracle.bounds;
  for (Ticks stride = 1; !bounds.settled();) {
    const Ticks lower = bounds.lower();
    const Ticks gap = std::max<Ticks>(bounds.highest_open() - lower, 0);
    const Ticks ahead = std::min(stride - 1, bounds.has_schedule() ? gap / 2 : gap);
    if (oracle.decide(lower + ahead) == Verdict::unsat) stride = std::min(2 * stride, gap + 1);
  }
}

void search_bisecting(const Oracle& oracle, Ticks gap) {
  const Bounds& bounds = oracle.bounds;
  // The trivial upper bound ends the doubling: unsat there proves infeasibility.
  for (Ticks horizon = bounds.lower(); !bounds.settled() && !bounds.has_schedule();
       horizon = std::max<Ticks>(2 * horizon, 1)) {
    horizon = std::max(bounds.lower(), std::min(horizon, bounds.highest_open()));
    oracle.decide(horizon);
  }
  while (!bounds.settled()) {
    const Ticks lower = bounds.lower();
    const Ticks open = bounds.highest_open() - lower + 1;
    if (open < gap) return;
    oracle.decide(lower + open / 2);
  }
}

void search_descending(const Oracle& oracle) {
  std::unique_ptr<QuerySession> session;
  while (!oracle.bounds.settled()) {
    const Ticks horizon = oracle.bounds.highest_open();
    if (!session) session = QuerySession::open(oracle, "descent", {horizon});
    if (!session) {
      oracle.decide(horizon);
    } else if (session->ask_from_now_on(horizon) == Verdict::unknown) {
      session.reset();  // A shorter schedule has called the question off, and with it the solver.
    }
  }
}

}  // namespace samsp
