#include "heuristic/list/network.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include "temporal/closure.hpp"

namespace samsp::list {

Network::Network(const Project& project, const std::vector<std::vector<Arc>>& arcs, bool backward)
    : nodes(project.activity_count, {.latest = far_off}) {
  boost::adjacency_list<> graph(nodes.size());
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int copy = 0; copy < group.copies(); ++copy) {
      const auto node = [&](int step) -> Node& { return nodes[group.activity(copy, step)]; };
      for (int step = 0; step < group.size(); ++step) node(step).step = &group.steps[step];
      for (const Arc& own : arcs[g]) {
        const Arc arc = backward ? mirrored(group, own) : own;
        if (arc.shift > 0) continue;
        if (arc.from == group.start() && arc.to < group.size()) node(arc.to).release = arc.lag;
        if (arc.from >= group.size()) continue;
        if (arc.to == group.start()) node(arc.from).latest = -arc.lag;
        if (arc.to == group.end()) node(arc.from).tail = arc.lag;
        if (arc.to >= group.size()) continue;
        node(arc.from).links.push_back({group.activity(copy, arc.to), arc.lag});
        node(arc.to).predecessors += arc.lag > 0 ? 1 : 0;
        boost::add_edge(group.activity(copy, arc.from), group.activity(copy, arc.to), graph);
      }
    }
  }
  // Tarjan's method numbers the components from the last to the first.
  std::vector<int> components(nodes.size());
  if (!nodes.empty()) structures.resize(boost::strong_components(graph, components.data()));
  for (int activity = 0; activity < count_of(nodes); ++activity) {
    nodes[activity].structure = count_of(structures) - 1 - components[activity];
    structures[nodes[activity].structure].push_back(activity);
  }
}

Ticks Network::makespan_of(const Starts& starts) const {
  Ticks makespan = 0;
  for (int i = 0; i < count_of(nodes); ++i)
    makespan = std::max(makespan, starts[i] + nodes[i].tail);
  return makespan;
}

Starts Network::reversed(const Starts& starts) const {
  const Ticks makespan = makespan_of(starts);
  Starts reverse(starts.size());
  for (int i = 0; i < count_of(nodes); ++i)
    reverse[i] = makespan - starts[i] - nodes[i].step->duration;
  return reverse;
}

std::vector<Ticks> Network::urgencies() const {
  std::vector<int> order;
  std::vector<int> waiting;
  for (const Node& node : nodes) {
    if (node.predecessors == 0) order.push_back(count_of(waiting));
    waiting.push_back(node.predecessors);
  }
  for (int i = 0; i < count_of(order); ++i) {
    for (const Link& link : nodes[order[i]].links) {
      if (link.lag > 0 && --waiting[link.to] == 0) order.push_back(link.to);
    }
  }
  std::vector<Ticks> keys(nodes.size());
  for (auto at = order.rbegin(); at != order.rend(); ++at) {
    const Node& node = nodes[*at];
    // Whatever has a deadline goes before all that has none.
    keys[*at] = node.latest < far_off ? node.latest - far_off : -node.tail;
    for (const Link& link : node.links) {
      if (link.lag > 0) keys[*at] = std::min(keys[*at], keys[link.to] - link.lag);
    }
  }
  return keys;
}

}  // namespace samsp::list
