#include "temporal/network.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace samsp {

Network::Network(int nodes) : allowed_(nodes) {
  for (auto& links : links_) links.resize(nodes);
}

Network::Port Network::add_port(int node, Direction direction) {
  std::vector<Link>& links = links_[static_cast<int>(direction)][node];
  links.push_back({node, no_path});
  return {node, count_of(links) - 1};
}

Network::ArcPlace Network::add_arc(int from, int to, Ticks lag) {
  const ArcPlace arc{add_port(from, Direction::forward), add_port(to, Direction::backward)};
  set_lag(arc, lag);
  return arc;
}

void Network::set_lag(const ArcPlace& arc, Ticks lag) {
  link(arc.from, Direction::forward) = {arc.to.node, lag};
  link(arc.to, Direction::backward) = {arc.from.node, lag};
}

std::vector<int> Network::cycle_structures() const {
  boost::adjacency_list<> graph(size());
  for (int from = 0; from < size(); ++from) {
    for (const Link& link : links_[0][from]) boost::add_edge(from, link.node, graph);
  }
  std::vector<int> structures(size());
  boost::strong_components(graph, structures.data());
  return structures;
}

bool LongestPaths::settle(int passes) {
  for (int node = 0; node < network_.size(); ++node) {
    times_[node] = allowed_from(node, times_[node]);
    if (times_[node] >= far_off) return false;
  }
  for (int node = 0; node < network_.size(); ++node) enqueue(node);
  std::int64_t rises_left = std::int64_t{passes} * network_.size();
  const bool holds = propagate([&](int, Ticks time) {
    keep();
    return --rises_left < 0 || time >= far_off ? Rise::fail : Rise::follow;
  });
  keep();
  return holds;
}

}  // namespace samsp
