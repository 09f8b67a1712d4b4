// The four forms of a resource's limit.
#include <fmt/format.h>

#include <algorithm>

#include "encoding/paper/groups.hpp"
#include "formula/at_most_one.hpp"

namespace samsp::paper {
namespace {

void write_resource_sum(Draft& draft, const Load& load) {
  draft.formula.open_group("(9) resource " + load.symbol,
                           fmt::format("(9) Resource {}: the running activities use at most {}.",
                                       load.symbol, load.most));
  for (Ticks t = draft.first_time(load); t < draft.horizon; ++t) {
    std::vector<Term> summands;
    for (const Share& share : load.shares) {
      if (!draft.may_run(share.activity, t)) continue;
      summands.push_back(draft.formula.times(share.amount, draft.integer_x(share.activity, t)));
    }
    draft.limit_sum(load, summands);
  }
}

void write_ladders(Draft& draft, const Load& load) {
  draft.formula.open_group(
      "(16) resource " + load.symbol,
      fmt::format("(16) Resource {}: one activity at a time, by a ladder.", load.symbol));
  for (Ticks t = draft.first_time(load); t < draft.horizon; ++t) {
    std::vector<Lit> running;
    for (const Share& share : load.shares) {
      if (draft.may_run(share.activity, t)) running.push_back(draft.x(share.activity, t));
    }
    ladder_at_most_one(draft.formula, running, fmt::format("ladder.{}.{}", load.symbol, t.count()));
  }
}

void write_pairwise(Draft& draft) {
  draft.formula.open_group(
      "(17) pairwise", "(17) Two activities that share a resource do not run at the same time.");
  for (const auto& [i, j] : draft.plan.rivals) {
    const Ticks past = std::min(draft.latest_end(i), draft.latest_end(j));
    for (Ticks t = std::max(draft.earliest_start(i), draft.earliest_start(j)); t < past; ++t) {
      draft.formula.clause({!draft.x(i, t), !draft.x(j, t)});
    }
  }
}

void write_disjunctions(Draft& draft) {
  const Graph& graph = draft.graph;
  draft.formula.open_group("(14) disjunctions",
                           "(14) Of two activities that share a resource, one follows the other.");
  for (const auto& [i, j] : draft.plan.rivals) {
    if (draft.latest_end(i) <= draft.earliest_start(j)) continue;
    if (draft.latest_end(j) <= draft.earliest_start(i)) continue;
    std::vector<Lit> orders;
    for (const auto& [first, second] : {std::pair(i, j), std::pair(j, i)}) {
      if (is_path(graph.closure.length(second, first))) continue;
      orders.push_back(draft.lag_atom(first, second, graph.duration(first)));
    }
    draft.formula.clause(orders);
  }
}

}  // namespace

void write_resources(Draft& draft, Limit form) {
  for (const Load& load : draft.plan.resources) {
    if (load.form == Limit::sum) write_resource_sum(draft, load);
    if (load.form == Limit::ladder) write_ladders(draft, load);
  }
  if (form == Limit::pairwise) write_pairwise(draft);
  if (form == Limit::disjunction) write_disjunctions(draft);
}

}  // namespace samsp::paper
