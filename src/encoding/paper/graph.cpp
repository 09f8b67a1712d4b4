#include "encoding/paper/graph.hpp"

#include <fmt/format.h>

#include "encoding/paper/symmetry.hpp"
#include "model/limits.hpp"

namespace samsp::paper {

Closure positive_closure(int nodes, std::vector<Arc> arcs, const Budget& budget) {
  std::erase_if(arcs, [](const Arc& arc) { return arc.lag < 0; });
  return {nodes, arcs, 0, budget};
}

Graph graph_of(const Project& project, const Configuration& configuration, const Budget& budget,
               std::vector<std::string>& notes) {
  if (project.activity_count > limits::activities_per_type) {
    throw InputError(fmt::format(
        "encoding {} relates every pair of activities, and takes at most {} of them; this workload "
        "has {}. The default encoding has no such limit",
        configuration.name, limits::activities_per_type, project.activity_count));
  }
  Graph graph;
  std::vector<Arc> arcs{{project.start(), project.end(), 0}};
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (const Step& step : group.steps) graph.steps.push_back(&step);
      for (const Arc& arc : group.arcs) {
        (arc.lag < 0 ? graph.negative_arcs : arcs)
            .push_back(
                {project.node(group, copy, arc.from), project.node(group, copy, arc.to), arc.lag});
      }
    }
  }
  drop_parallel_arcs(graph.negative_arcs);
  if (configuration.resource_symmetry())
    graph.resource_symmetry = resource_symmetry(project, notes);
  if (configuration.storage_symmetry())
    graph.storage_symmetry = storage_symmetry(project, budget, notes);
  arcs.insert(arcs.end(), graph.resource_symmetry.begin(), graph.resource_symmetry.end());
  arcs.insert(arcs.end(), graph.storage_symmetry.begin(), graph.storage_symmetry.end());
  graph.closure = positive_closure(project.end() + 1, std::move(arcs), budget);
  return graph;
}

}  // namespace samsp::paper
