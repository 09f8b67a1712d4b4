// The size of a query before it is written. The bytes per line are those of names of usual length.
#include <algorithm>
#include <bit>

#include "encoding/paper/selection.hpp"

namespace samsp::paper {
namespace {

constexpr Work arc_bytes = 70;
constexpr Work clause_bytes = 65;
constexpr Work summand_bytes = 22;

Work ticks_running(const Graph& graph, int activity, Ticks horizon) {
  return (graph.latest_end(activity, horizon) - graph.earliest_start(activity)).count();
}

Work variable_bytes(const Variables& variables) {
  return (variables.integer ? 160 : 0) + (variables.boolean ? 110 : 0);
}

Work resource_bytes(const Graph& graph, const Plan& plan, const Configuration& configuration,
                    Ticks horizon) {
  Work bytes = 0;
  for (const Load& load : plan.resources) {
    if (load.form != Limit::sum && load.form != Limit::ladder) continue;
    const Work each = load.form == Limit::sum ? summand_bytes : 4 * clause_bytes;
    for (const Share& share : load.shares) {
      bytes += each * ticks_running(graph, share.activity, horizon);
    }
  }
  if (configuration.resources == Limit::disjunction)
    return bytes + 2 * arc_bytes * count_of(plan.rivals);
  for (const auto& [i, j] : plan.rivals) {
    const Ticks overlap = std::min(graph.latest_end(i, horizon), graph.latest_end(j, horizon)) -
                          std::max(graph.earliest_start(i), graph.earliest_start(j));
    bytes += clause_bytes * std::max<Ticks>(overlap, 0).count();
  }
  return bytes;
}

Work storage_bytes(const Graph& graph, const Plan& plan, Ticks horizon) {
  Work bytes = 0;
  for (const Load& load : plan.storages) {
    const auto depth = static_cast<Work>(std::bit_width(load.shares.size()));
    for (const Share& share : load.shares) {
      const Ticks earliest = graph.earliest_start(share.activity);
      bytes += load.form == Limit::sum
                   ? summand_bytes * (horizon + 1 - earliest).count()
                   : clause_bytes * depth * depth *
                         (graph.latest_start(share.activity, horizon) - earliest).count();
    }
  }
  return bytes;
}

}  // namespace

Work estimate_bytes(const Graph& graph, const Plan& plan, const Configuration& configuration,
                    Ticks horizon) {
  Work bytes = arc_bytes * count_of(graph.negative_arcs);
  for (int i = 0; i < graph.activities(); ++i) {
    for (int j = 0; j <= graph.end(); ++j) {
      bytes += is_path(graph.closure.length(i, j)) ? arc_bytes : 0;
    }
    bytes += (variable_bytes(plan.running[i]) + (configuration.channelling ? clause_bytes : 0)) *
             ticks_running(graph, i, horizon);
    bytes += variable_bytes(plan.started[i]) * (horizon + 1 - graph.earliest_start(i)).count();
  }
  return bytes + resource_bytes(graph, plan, configuration, horizon) +
         storage_bytes(graph, plan, horizon);
}

}  // namespace samsp::paper
