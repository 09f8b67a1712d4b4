// The paper's preprocessing: one flat precedence graph, its closure, and the time windows.
//
// The closure leaves maximum lags out. That is weaker than it could be, on purpose: these encodings
// are to measure what the paper measured.
#pragma once

#include <string>
#include <vector>

#include "encoding/configuration.hpp"
#include "model/project.hpp"
#include "temporal/closure.hpp"

namespace samsp::paper {

/// Its nodes are the project's flat nodes, and its arcs have no shift.
struct Graph {
  std::vector<const Step*> steps;  ///< By activity.
  std::vector<Arc> negative_arcs;
  std::vector<Arc> resource_symmetry;  ///< (11)
  std::vector<Arc> storage_symmetry;   ///< (13)
  /// E*, without its negative arcs.
  Closure closure;

  int activities() const { return count_of(steps); }
  int start() const { return activities(); }
  int end() const { return activities() + 1; }
  Ticks duration(int activity) const { return steps[activity]->duration; }

  Ticks lower_bound() const { return earliest_start(end()); }
  Ticks earliest_start(int node) const { return closure.length(start(), node); }
  Ticks latest_start(int node, Ticks horizon) const {
    return horizon - closure.length(node, end());
  }
  Ticks latest_end(int activity, Ticks horizon) const {
    return latest_start(activity, horizon) + duration(activity);
  }
};

/// Throws `InputError` if the project has too many activities for a flat closure.
Graph graph_of(const Project& project, const Configuration& configuration, const Budget& budget,
               std::vector<std::string>& notes);

/// The longest paths over the arcs whose lag is not negative.
Closure positive_closure(int nodes, std::vector<Arc> arcs, const Budget& budget);

}  // namespace samsp::paper
