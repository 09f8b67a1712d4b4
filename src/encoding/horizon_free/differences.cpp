#include "encoding/horizon_free/differences.hpp"

namespace samsp {

Differences::Differences(const Context& context) : context_(context) {
  for (int node = 0; node <= context.project.end(); ++node)
    nodes_.push_back({context.windows.earliest[node], context.windows.latest[node]});
  for (int g = 0; g < count_of(context.project.groups); ++g) {
    const Group& group = context.project.groups[g];
    group_of_.resize(group.activity(group.copies(), 0), g);
  }
}

Term Differences::variable(int node) {
  Node& own = nodes_[node];
  if (!own.term.number()) return own.term;
  Formula& formula = context_.formula;
  own.term = formula.declare_int(own.name.empty() ? context_.names.start(node) : own.name);
  formula.require(formula.between(own.earliest.count(), own.term, own.latest.count()));
  if (own.name.empty()) context_.starts[node] = own.term;
  return own.term;
}

int Differences::add_node(std::string name, Ticks earliest, Ticks latest) {
  nodes_.push_back({earliest, latest, std::move(name)});
  return count_of(nodes_) - 1;
}

Lit Differences::atom(int from, int to, Ticks lag) {
  Formula& formula = context_.formula;
  if (earliest(from) == latest(from))
    return formula.at_least(variable(to), (earliest(from) + lag).count());
  if (earliest(to) == latest(to))
    return formula.at_most(variable(from), (earliest(to) - lag).count());
  const Term first = variable(from);
  return formula.at_least(formula.minus(variable(to), first), lag.count());
}

bool Differences::certain(int from, int to, Ticks lag) const {
  return (from == to ? 0 : earliest(to) - latest(from)) >= lag;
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
  if (from > to) return !at_least(to, from, 1 - lag);
  const auto [entry, fresh] = atoms_.try_emplace({from, to, lag});
  if (fresh) entry->second = atom(from, to, lag);
  return entry->second;
}

}  // namespace samsp
