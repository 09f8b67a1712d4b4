#include <algorithm>

#include "search/loops.hpp"

namespace samsp {

void search_upward(const Asker& asker) {
  const Standing& standing = asker.standing;
  const Time step = standing.step();
  for (Time stride = 1; !standing.settled();) {
    const Time lower = standing.lower();
    const Time gap = (standing.highest_open() - lower) / step;
    const Time ahead = std::min(stride - 1, standing.has_schedule() ? gap / 2 : gap);
    if (asker.ask(lower + ahead * step) == Verdict::unsat) stride = std::min(2 * stride, gap + 1);
  }
}

}  // namespace samsp
