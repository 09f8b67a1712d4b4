// Lays out a directed graph in layers, after Sugiyama: rank, order by barycentres, then place.
#pragma once

#include <vector>

namespace samsp {

struct GraphArc {
  int from = 0;
  int to = 0;
  /// Such an arc points down, unless a cycle of them forbids it.
  bool leads = true;
  double label_width = 0;
};

/// Nodes stand on even layers. An arc has a stop on each layer between its ends.
struct GraphStop {
  int layer = 0;
  double x = 0;  ///< Of its middle.
  double width = 0;
};

struct GraphLayers {
  /// The nodes first, in their given order.
  std::vector<GraphStop> stops;
  /// For each arc, its stops from the upper node to the lower. The second has room for the label.
  std::vector<std::vector<int>> routes;
  double width = 0;
  int layers = 0;
};

/// No arc joins a node to itself.
GraphLayers layered(const std::vector<double>& node_widths, const std::vector<GraphArc>& arcs);

}  // namespace samsp
