// Budgets against longest paths, as a linear programme that the solver can prune with.
//
// Quick modes spend more of a budget, so the budgets bound how short the longest path can be.
// Clauses see that only one choice of modes at a time; the simplex method sees it for fractions of
// them. The group is redundant, and has starts of its own, which only the modes tie to the rest.
#include "encoding/machine/groups.hpp"

namespace samsp {
namespace {

/// Most decisions for which budgets and longest paths are also written as linear sums.
constexpr int linear_decisions = 60;

/// By decision and option, a variable that is 1 if it is taken, and else 0.
std::vector<std::vector<Term>> write_shares(const Context& context) {
  Formula& formula = context.formula;
  std::vector<std::vector<Term>> shares;
  for (const Group& group : context.project.groups) {
    for (const int step : group.decisions) {
      const int decision = count_of(shares);
      std::vector<Term>& own = shares.emplace_back();
      for (int option = 0; option < count_of(group.steps[step].modes); ++option) {
        const Term share = own.emplace_back(
            formula.declare_int("share." + context.names.node(group.activity(0, step)) + "." +
                                context.names.option(decision, option)));
        const Lit chosen = context.chosen(decision, option);
        formula.require(formula.between(0, share, 1));
        formula.clause({!chosen, formula.at_least(share, 1)});
        formula.clause({chosen, formula.at_most(share, 0)});
      }
      formula.require(formula.equal(formula.sum(own), 1));
    }
  }
  return shares;
}

void write_paths(const Context& context, const Group& group,
                 const std::vector<std::vector<Term>>& shares) {
  Formula& formula = context.formula;
  std::vector<Term> starts;
  for (int step = 0; step < group.size(); ++step) {
    const int node = group.activity(0, step);
    starts.push_back(formula.declare_int("path." + context.names.node(node)));
    formula.require(formula.between(context.windows.earliest[node].count(), starts.back(),
                                    context.windows.latest[node].count()));
  }
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    if (step.end_step < 0) continue;
    std::vector<Term> end{starts[index]};
    for (int option = 0; option < count_of(step.modes); ++option)
      end.push_back(formula.times(step.modes[option].duration.count(),
                                  shares[group.first_decision + step.decision][option]));
    formula.require(formula.equal(starts[step.end_step], formula.sum(end)));
  }
  for (const Arc& arc : group.arcs) {
    if (std::max(arc.from, arc.to) < group.size())
      formula.require(
          formula.at_least(formula.minus(starts[arc.to], starts[arc.from]), arc.lag.count()));
  }
}

}  // namespace

void write_linear_modes(const Context& context) {
  const Project& project = context.project;
  if (context.formula.forbids_arithmetic() || project.decision_count > linear_decisions ||
      std::ranges::none_of(context.analysis.modal, is_budget))
    return;
  Formula& formula = context.formula;
  formula.open_group("linear-modes",
                     "Budgets and longest paths again, as linear sums over the modes.");
  const std::vector<std::vector<Term>> shares = write_shares(context);
  for (const Group& group : project.groups) {
    if (!group.decisions.empty()) write_paths(context, group, shares);
  }
  for (const Cumulative& budget : context.analysis.modal) {
    if (!is_budget(budget)) continue;
    std::vector<Term> spent;
    for (const auto& each : budget.intervals) {
      spent.push_back(
          each.guard.always()
              ? Term(each.amount * context.copies(each))
              : formula.times(each.amount, shares[each.guard.decision][each.guard.option]));
    }
    formula.require(formula.at_most(formula.sum(spent), budget.capacity));
  }
}

}  // namespace samsp
