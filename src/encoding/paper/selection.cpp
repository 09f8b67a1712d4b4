#include "encoding/paper/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "formula/symbols.hpp"
#include "support/text.hpp"

namespace samsp::paper {
namespace {

void collect_loads(const Instance& instance, const Graph& graph, const Configuration& configuration,
                   Plan& plan) {
  for (const Resource& each : instance.resources) {
    plan.resources.push_back(
        {symbol(each.id), configuration.resources, std::nullopt, each.capacity});
  }
  for (const Storage& each : instance.storages) {
    Load load{symbol(each.id), configuration.storage, std::nullopt, each.capacity - each.initial};
    if (each.minimum) load.least = *each.minimum - each.initial;
    plan.storages.push_back(load);
  }
  for (int i = 0; i < graph.activities(); ++i) {
    const Step& step = *graph.steps[i];
    for (const Demand& d : step.demands) plan.resources[d.resource].shares.push_back({i, d.amount});
    for (const Move& m : step.occupies) plan.storages[m.storage].shares.push_back({i, m.amount});
    for (const Move& m : step.vacates) plan.storages[m.storage].shares.push_back({i, -m.amount});
  }
}

/// Each user fits alone, and no two fit together.
bool is_at_most_one(Load load) {
  std::ranges::sort(load.shares, {}, &Share::amount);
  return load.shares.empty() ||
         (load.shares.back().amount <= load.most &&
          (load.shares.size() == 1 || load.shares[0].amount + load.shares[1].amount > load.most));
}

bool has_unit_amounts(const Load& load) {
  return std::ranges::all_of(load.shares, [](const Share& s) { return std::abs(s.amount) == 1; });
}

void fall_back_to_sums(const Instance& instance, Plan& plan, std::vector<std::string>& notes) {
  for (int r = 0; r < count_of(plan.resources); ++r) {
    if (plan.resources[r].form == Limit::sum || is_at_most_one(plan.resources[r])) continue;
    plan.resources[r].form = Limit::sum;
    notes.push_back(
        fmt::format("resource {} keeps the sum (9): its limit is not one activity at a time",
                    in_quotes(instance.resources[r].id)));
  }
  for (int s = 0; s < count_of(plan.storages); ++s) {
    if (plan.storages[s].form == Limit::sum || has_unit_amounts(plan.storages[s])) continue;
    plan.storages[s].form = Limit::sum;
    notes.push_back(
        fmt::format("storage {} keeps the sum (10): an activity moves several positions at once",
                    in_quotes(instance.storages[s].id)));
  }
}

std::vector<Variables> variables_for(const std::vector<Load>& loads, int activities,
                                     Variables of_all) {
  std::vector<Variables> variables(activities, of_all);
  for (const Load& load : loads) {
    if (load.form != Limit::sum) continue;
    for (const Share& share : load.shares) variables[share.activity].integer = true;
  }
  return variables;
}

std::vector<std::pair<int, int>> rivals_of(const Graph& graph, const Plan& plan,
                                           const Budget& budget) {
  const auto ends_before = [&](int i, int j) {
    return graph.closure.length(i, j) >= graph.duration(i);
  };
  std::vector<std::pair<int, int>> rivals;
  for (int i = 0; i < graph.activities(); ++i) {
    budget.check();
    std::vector<bool> shares_with_i(graph.activities());
    for (const Demand& demand : graph.steps[i]->demands) {
      const Load& load = plan.resources[demand.resource];
      if (load.form != Limit::pairwise && load.form != Limit::disjunction) continue;
      for (const Share& share : load.shares) shares_with_i[share.activity] = true;
    }
    for (int j = i + 1; j < graph.activities(); ++j) {
      if (shares_with_i[j] && !ends_before(i, j) && !ends_before(j, i)) rivals.emplace_back(i, j);
    }
  }
  return rivals;
}

}  // namespace

Plan plan_for(const Instance& instance, const Graph& graph, const Configuration& configuration,
              const Budget& budget, std::vector<std::string>& notes) {
  Plan plan;
  collect_loads(instance, graph, configuration, plan);
  fall_back_to_sums(instance, plan, notes);
  plan.rivals = rivals_of(graph, plan, budget);
  const bool integer_x = configuration.resources == Limit::sum;
  // (14) needs no x, but (21) does.
  const bool boolean_x =
      configuration.resources == Limit::disjunction ? configuration.channelling : !integer_x;
  const bool integer_y = configuration.storage == Limit::sum;
  plan.running = variables_for(plan.resources, graph.activities(), {integer_x, boolean_x});
  plan.started = variables_for(plan.storages, graph.activities(), {integer_y, !integer_y});
  return plan;
}

}  // namespace samsp::paper
