#include "encoding/horizon_free/differences.hpp"

namespace samsp {

Differences::Differences(const Context& context) : context_(context) {
  for (int g = 0; g < count_of(context.project.groups); ++g) {
    const Group& group = context.project.groups[g];
    group_of_.resize(group.activity(group.copies(), 0), g);
  }
}

Lit Differences::atom(int from, int to, Ticks lag) const {
  Formula& formula = context_.formula;
  const std::vector<Term>& starts = context_.starts;
  const int origin = context_.project.start();
  if (from == origin) return formula.at_least(starts[to], lag.count());
  if (to == origin) return formula.at_most(starts[from], -lag.count());
  return formula.at_least(formula.minus(starts[to], starts[from]), lag.count());
}

bool Differences::certain(int from, int to, Ticks lag) const {
  return (from == to ? 0 : context_.windows.earliest[to] - context_.windows.latest[from]) >= lag;
}

bool Differences::implied(int from, int to, Ticks lag) const {
  if (certain(from, to, lag)) return true;
  if (std::max(from, to) >= count_of(group_of_) || group_of_[from] != group_of_[to]) return false;
  const Group& group = context_.project.groups[group_of_[from]];
  const auto first = std::div(from - group.first_activity, group.size());
  const auto second = std::div(to - group.first_activity, group.size());
  const Closure& closure = context_.analysis.closures[group_of_[from]];
  return first.quot <= second.quot &&
         closure.length(first.rem, second.rem, second.quot - first.quot) >= lag;
}

Lit Differences::at_least(int from, int to, Ticks lag) {
  if (implied(from, to, lag)) return Lit::constant(true);
  if (implied(to, from, 1 - lag)) return Lit::constant(false);
  const auto [entry, fresh] = atoms_.try_emplace({from, to, lag});
  if (fresh) entry->second = atom(from, to, lag);
  return entry->second;
}

}  // namespace samsp
