// The starts, their windows, and the arcs of E*.

#include <set>

#include "encoding/paper/groups.hpp"

namespace samsp::paper {
namespace {

using NodePairs = std::set<std::pair<int, int>>;

/// The arcs that stand in E* as they are: neither a longer path nor `claimed` replaces them.
std::vector<Arc> surviving_arcs(const Graph& graph, std::vector<Arc> arcs, NodePairs& claimed) {
  std::erase_if(arcs, [&](const Arc& arc) {
    return graph.closure.length(arc.from, arc.to) > arc.lag ||
           !claimed.emplace(arc.from, arc.to).second;
  });
  return arcs;
}

void write_arcs(Draft& draft, const std::vector<Arc>& arcs) {
  for (const Arc& arc : arcs) draft.formula.require(draft.lag_atom(arc.from, arc.to, arc.lag));
}

}  // namespace

void declare_starts(Draft& draft) {
  draft.formula.open_group("starts",
                           "S: the start of each activity, of the schedule, and of its end.");
  for (int node = 0; node <= draft.graph.end(); ++node) {
    draft.starts[node] = draft.formula.declare_int(draft.names.start(node));
  }
}

void write_precedences(Draft& draft) {
  const Graph& graph = draft.graph;
  Formula& formula = draft.formula;
  formula.open_group("(1) origin", "(1) The schedule begins at 0.");
  formula.require(formula.equal(draft.starts[graph.start()], 0));

  formula.open_group("(2) windows", "(2) Each start lies in its window.");
  for (int node = 0; node <= graph.end(); ++node) {
    formula.require(formula.between(draft.earliest_start(node).count(), draft.starts[node],
                                    draft.latest_start(node).count()));
  }

  NodePairs claimed;
  const std::vector<Arc> ordering = surviving_arcs(graph, graph.resource_symmetry, claimed);
  const std::vector<Arc> spacing = surviving_arcs(graph, graph.storage_symmetry, claimed);
  formula.open_group("(3) precedences",
                     "(3) The closure of the minimum lags, then the maximum lags.");
  for (int from = 0; from <= graph.end(); ++from) {
    for (int to = 0; to <= graph.end(); ++to) {
      const Ticks lag = graph.closure.length(from, to);
      if (from == to || !is_path(lag) || claimed.contains({from, to})) continue;
      formula.require(draft.lag_atom(from, to, lag));
    }
  }
  write_arcs(draft, graph.negative_arcs);

  formula.open_group("(11) resource symmetry", "(11) The copies of an activity start in order.");
  write_arcs(draft, ordering);
  formula.open_group(
      "(13) storage symmetry",
      "(13) A copy that would overfill a storage waits for an earlier one to leave.");
  write_arcs(draft, spacing);
}

}  // namespace samsp::paper
