#include "report/precedence_graph.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/gantt.hpp"
#include "report/layers.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

constexpr double graph_layer_height = 36;
constexpr double graph_node_height = 34;

struct GraphNode {
  std::string name;
  std::string detail;
  std::vector<std::string> description;
};

GraphNode activity_node(const Instance& instance, const Activity& activity) {
  const Time shortest = std::ranges::min(activity.ways(), {}, &Activity::duration).duration;
  const Time longest = std::ranges::max(activity.ways(), {}, &Activity::duration).duration;
  const std::string duration =
      (shortest < longest ? moment_text(instance, shortest) + " to " : "") +
      time_text(instance, longest);
  std::string detail = duration;
  for (const Use& use : activity.uses) detail += " · " + instance.resources[use.resource].id;
  for (const Move& move : activity.vacates) detail += " −" + instance.storages[move.storage].id;
  for (const Move& move : activity.occupies) detail += " +" + instance.storages[move.storage].id;
  std::vector<std::string> description = needs_of(instance, activity);
  description.insert(description.begin(), {activity.id, "lasts " + duration});
  if (!activity.modes.empty()) detail += " · " + counted(count_of(activity.modes), "mode", "modes");
  for (const Activity& mode : activity.modes)
    description.push_back(fmt::format("mode {}: {}; {}", mode.id,
                                      time_text(instance, mode.duration),
                                      fmt::join(needs_of(instance, mode), ", ")));
  if (!activity.label.empty()) description.insert(description.begin() + 1, activity.label);
  return {shortened(activity.id, 26), shortened(detail, 34), description};
}

/// Empty for a plain precedence.
std::string lag_label(const Instance& instance, const Lag& lag) {
  if (lag.from_end && lag.min == 0 && !lag.max) return "";
  if (!lag.max) return "≥ " + moment_text(instance, lag.min.value());
  const std::string most = moment_text(instance, *lag.max);
  if (!lag.min) return "≤ " + most;
  return (*lag.min == *lag.max ? "= " : moment_text(instance, *lag.min) + " to ") + most;
}

double stop_y(const GraphStop& stop) {
  return graph_node_height / 2 + stop.layer * graph_layer_height;
}

std::string arc_path(const GraphLayers& graph, std::vector<int> route, const GraphArc& arc,
                     const Lag& lag) {
  const bool downwards = route.front() == arc.from;
  if (!downwards) std::ranges::reverse(route);
  const double to_edge = (downwards ? 1 : -1) * graph_node_height / 2;
  // An arc meets a node on the side that it comes from.
  const auto port = [&](int node, int neighbour) {
    const GraphStop& stop = graph.stops[node];
    const double reach = stop.width / 2 - 8;
    return stop.x + std::clamp(0.7 * (graph.stops[neighbour].x - stop.x), -reach, reach);
  };
  double x = port(route[0], route[1]);
  double y = stop_y(graph.stops[route[0]]) + to_edge;
  std::string path = fmt::format("M{:.1f} {}", x, y);
  for (int i = 1; i + 1 < count_of(route); ++i) {
    const GraphStop& stop = graph.stops[route[i]];
    const bool last = i + 2 == count_of(route);
    const double next_x = last ? port(route[i + 1], route[i]) : graph.stops[route[i + 1]].x;
    const double next_y = stop_y(graph.stops[route[i + 1]]) - (last ? to_edge : 0);
    x = last ? next_x : (stop.x + next_x) / 2;
    y = last ? next_y : (stop_y(stop) + next_y) / 2;
    path += fmt::format("Q{:.1f} {} {:.1f} {}", stop.x, stop_y(stop), x, y);
  }
  return fmt::format(R"(<path class="{}" d="{}"/>)", lag.from_end ? "arc" : "arc lag", path);
}

std::string node_shapes(const GraphNode& node, const GraphStop& stop) {
  const double y = stop_y(stop);
  return fmt::format(
      "\n"
      R"(<g class="node"><title>{0}</title><rect x="{1:.1f}" y="{2}" width="{3:.1f}" height="{4}" rx="5"/>)"
      R"(<text x="{5:.1f}" y="{6}">{7}</text><text class="detail" x="{5:.1f}" y="{8}">{9}</text></g>)",
      markup_lines(node.description), stop.x - stop.width / 2, y - graph_node_height / 2,
      stop.width, graph_node_height, stop.x, y + (node.detail.empty() ? 4 : -2),
      markup_text(node.name), y + 11, markup_text(node.detail));
}

}  // namespace

std::string precedence_graph_html(const Instance& instance, const TestType& type) {
  constexpr int most_activities = 130;
  constexpr int most_lags = 600;
  if (count_of(type.activities) > most_activities || count_of(type.lags) > most_lags) {
    return fmt::format("<p>With {} activities and {} lags, it is too large to draw.</p>",
                       type.activities.size(), type.lags.size());
  }

  std::vector<GraphNode> nodes;
  for (const Activity& activity : type.activities)
    nodes.push_back(activity_node(instance, activity));
  const auto node_of = [&](int index) {
    if (index >= 0) return index;
    const std::string name = index == at_start ? "@start" : "@end";
    const auto node = std::ranges::find(nodes, name, &GraphNode::name) - nodes.begin();
    if (node == count_of(nodes))
      nodes.push_back({name, "", {index == at_start ? "time 0" : "the makespan"}});
    return static_cast<int>(node);
  };
  std::vector<GraphArc> arcs;
  std::vector<Lag> lags = type.lags;
  std::erase_if(lags, [](const Lag& lag) { return lag.from == lag.to; });
  for (const Lag& lag : lags) {
    const bool leads = (lag.min ? *lag.min : *lag.max) >= 0;
    arcs.push_back(
        {node_of(lag.from), node_of(lag.to), leads, 6.0 * display_width(lag_label(instance, lag))});
  }
  std::vector<double> widths;
  widths.reserve(nodes.size());
  for (const GraphNode& node : nodes) {
    widths.push_back(16 +
                     std::max(7.0 * display_width(node.name), 5.0 * display_width(node.detail)));
  }

  const GraphLayers graph = layered(widths, arcs);
  std::string shapes;
  std::string labels;
  for (int a = 0; a < count_of(arcs); ++a) {
    shapes += arc_path(graph, graph.routes[a], arcs[a], lags[a]);
    const GraphStop& stop = graph.stops[graph.routes[a][1]];
    if (stop.width == 0) continue;
    labels += fmt::format(R"(<text class="wait" x="{:.1f}" y="{}">{}</text>)", stop.x,
                          stop_y(stop) + 1, lag_label(instance, lags[a]));
  }
  for (int n = 0; n < count_of(nodes); ++n) shapes += node_shapes(nodes[n], graph.stops[n]);
  return fmt::format(
      R"(<svg class="graph" width="{0:.0f}" height="{1}" viewBox="-2 -2 {0:.0f} {1}">{2}{3}</svg>)",
      graph.width + 4, graph_node_height + (graph.layers - 1) * graph_layer_height + 4, shapes,
      labels);
}

}  // namespace samsp
