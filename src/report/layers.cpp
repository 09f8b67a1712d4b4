#include "report/layers.hpp"

#include <algorithm>
#include <limits>

#include "support/numbers.hpp"

namespace samsp {
namespace {

/// Each node's place in an order that the leading arcs follow. A cycle is cut at its first node.
std::vector<int> places_in_order(int nodes, const std::vector<GraphArc>& arcs) {
  std::vector<int> waits_for(nodes);
  for (const GraphArc& arc : arcs) waits_for[arc.to] += arc.leads ? 1 : 0;
  std::vector<int> places(nodes, -1);
  for (int place = 0; place < nodes; ++place) {
    int next = -1;
    for (int node = 0; node < nodes; ++node) {
      if (places[node] >= 0) continue;
      if (next < 0 || (waits_for[node] == 0 && waits_for[next] > 0)) next = node;
    }
    places[next] = place;
    for (const GraphArc& arc : arcs) waits_for[arc.to] -= arc.leads && arc.from == next ? 1 : 0;
  }
  return places;
}

/// Puts each node on its layer, and threads each arc through the layers between.
GraphLayers ranked_graph(const std::vector<double>& node_widths, std::vector<GraphArc> arcs) {
  const std::vector<int> places = places_in_order(count_of(node_widths), arcs);
  for (GraphArc& arc : arcs) {
    if (places[arc.from] > places[arc.to]) std::swap(arc.from, arc.to);
  }
  std::vector<GraphArc> downwards = arcs;
  std::ranges::sort(downwards, {}, [&](const GraphArc& arc) { return places[arc.from]; });

  GraphLayers graph{.layers = 1};
  for (const double width : node_widths) graph.stops.push_back({0, 0, width});
  for (const GraphArc& arc : downwards) {
    int& layer = graph.stops[arc.to].layer;
    layer = std::max(layer, graph.stops[arc.from].layer + 2);
    graph.layers = std::max(graph.layers, layer + 1);
  }
  constexpr double bend_room = 12;
  for (const GraphArc& arc : arcs) {
    std::vector<int> route{arc.from};
    for (int layer = graph.stops[arc.from].layer + 1; layer < graph.stops[arc.to].layer; ++layer) {
      graph.stops.push_back({layer, 0, route.size() == 1 ? arc.label_width : bend_room});
      route.push_back(count_of(graph.stops) - 1);
    }
    route.push_back(arc.to);
    graph.routes.push_back(std::move(route));
  }
  return graph;
}

/// Moves the stops of a layer apart: the mean of pushing them right and of pushing them left.
void spread_layer(std::vector<GraphStop>& stops, std::vector<int>& layer) {
  constexpr double clearance = 12;
  std::ranges::stable_sort(layer, {}, [&](int stop) { return stops[stop].x; });
  const auto distance = [&](int right) {
    return (stops[layer[right - 1]].width + stops[layer[right]].width) / 2 + clearance;
  };
  std::vector<double> rightwards;
  rightwards.reserve(layer.size());
  for (const int stop : layer) rightwards.push_back(stops[stop].x);
  std::vector<double> leftwards = rightwards;
  for (int i = 1, j = count_of(layer) - 1; j > 0; ++i, --j) {
    rightwards[i] = std::max(rightwards[i], rightwards[i - 1] + distance(i));
    leftwards[j - 1] = std::min(leftwards[j - 1], leftwards[j] - distance(j));
  }
  for (int i = 0; i < count_of(layer); ++i) stops[layer[i]].x = (rightwards[i] + leftwards[i]) / 2;
}

void place_stops(GraphLayers& graph) {
  std::vector<GraphStop>& stops = graph.stops;
  std::vector<std::vector<int>> layers(graph.layers);
  for (int stop = 0; stop < count_of(stops); ++stop) layers[stops[stop].layer].push_back(stop);
  std::vector<std::vector<int>> above(stops.size());
  std::vector<std::vector<int>> below(stops.size());
  for (const std::vector<int>& route : graph.routes) {
    for (int i = 1; i < count_of(route); ++i) {
      above[route[i]].push_back(route[i - 1]);
      below[route[i - 1]].push_back(route[i]);
    }
  }

  // The first sweeps look one way, which undoes crossings; the rest look both, which straightens.
  constexpr int ordering_sweeps = 7;
  constexpr int sweeps = 24;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (std::vector<int>& layer : layers) {
      for (const int stop : layer) {
        std::vector<int> pulls = sweep % 2 == 0 ? above[stop] : below[stop];
        const std::vector<int>& others = sweep % 2 == 0 ? below[stop] : above[stop];
        if (sweep >= ordering_sweeps) pulls.insert(pulls.end(), others.begin(), others.end());
        double sum = 0;
        for (const int pull : pulls) sum += stops[pull].x;
        if (!pulls.empty()) stops[stop].x = sum / count_of(pulls);
      }
      spread_layer(stops, layer);
    }
    std::ranges::reverse(layers);
  }
}

}  // namespace

GraphLayers layered(const std::vector<double>& node_widths, const std::vector<GraphArc>& arcs) {
  GraphLayers graph = ranked_graph(node_widths, arcs);
  place_stops(graph);
  double left = std::numeric_limits<double>::max();
  for (const GraphStop& stop : graph.stops) left = std::min(left, stop.x - stop.width / 2);
  for (GraphStop& stop : graph.stops) {
    stop.x -= left;
    graph.width = std::max(graph.width, stop.x + stop.width / 2);
  }
  return graph;
}

}  // namespace samsp
