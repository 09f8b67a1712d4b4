#include <fmt/format.h>

#include <algorithm>

#include "encoding/paper/groups.hpp"

namespace samsp::paper {

Ticks Draft::first_time(const Load& load) const {
  Ticks first = horizon + 1;
  for (const Share& share : load.shares) first = std::min(first, earliest_start(share.activity));
  return first;
}

std::string Draft::variable(char letter, int activity, Ticks t) const {
  return fmt::format("{}.{}.{}", letter, names.node(activity), t.count());
}

Lit Draft::lag_atom(int from, int to, Ticks lag) const {
  return formula.at_least(formula.minus(starts[to], starts[from]), lag.count());
}

void Draft::limit_sum(const Load& load, const std::vector<Term>& summands) {
  if (summands.empty()) {
    formula.clause({Lit::constant(load.least.value_or(0) <= 0 && 0 <= load.most)});
    return;
  }
  const Term sum = formula.sum(summands);
  formula.require(load.least ? formula.between(*load.least, sum, load.most)
                             : formula.at_most(sum, load.most));
}

}  // namespace samsp::paper
