// The two forms of a storage's limits. Both are stated for the change from the initial level.
#include <fmt/format.h>

#include "encoding/paper/groups.hpp"
#include "formula/cardinality_network.hpp"

namespace samsp::paper {
namespace {

/// The share is in effect at `t` if its activity has started by this time.
Ticks started_by(const Draft& draft, const Share& share, Ticks t) {
  return share.amount > 0 ? t : t - draft.graph.duration(share.activity);
}

void write_level_sum(Draft& draft, const Load& load, Ticks t) {
  std::vector<Term> summands;
  for (const Share& share : load.shares) {
    const Ticks by = started_by(draft, share, t);
    if (by < draft.earliest_start(share.activity)) continue;
    summands.push_back(draft.formula.times(share.amount, draft.integer_y(share.activity, by)));
  }
  draft.limit_sum(load, summands);
}

/// A vacation adds (not y) - 1, so the count of true literals is the level plus the vacations.
void write_level_count(Draft& draft, const Load& load, Ticks t) {
  std::vector<Lit> literals;
  Amount vacations = 0;
  for (const Share& share : load.shares) {
    const Ticks by = started_by(draft, share, t);
    if (by < draft.earliest_start(share.activity)) continue;
    const bool certain = by >= draft.latest_start(share.activity);
    const Lit started = certain ? Lit::constant(true) : draft.y(share.activity, by);
    literals.push_back(share.amount > 0 ? started : !started);
    vacations += share.amount > 0 ? 0 : 1;
  }
  network_at_most(draft.formula, literals, load.most + vacations,
                  fmt::format("most.{}.{}", load.symbol, t.count()));
  if (!load.least) return;
  network_at_least(draft.formula, literals, *load.least + vacations,
                   fmt::format("least.{}.{}", load.symbol, t.count()));
}

}  // namespace

void write_storages(Draft& draft) {
  for (const Load& load : draft.plan.storages) {
    const bool sum = load.form == Limit::sum;
    const int number = sum ? 10 : 20;
    draft.formula.open_group(
        fmt::format("({}) storage {}", number, load.symbol),
        fmt::format("({}) Storage {}: what is occupied, less what is vacated, stays in its limits.",
                    number, load.symbol));
    const Ticks first = draft.first_time(load);
    if (first > 0) draft.limit_sum(load, {});
    for (Ticks t = first; t <= draft.horizon; ++t) {
      (sum ? write_level_sum : write_level_count)(draft, load, t);
    }
  }
}

}  // namespace samsp::paper
