#include "temporal/network.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace samsp {

Network::Network(int nodes) : allowed_(nodes) {
  for (auto& links : links_) links.resize(nodes);
}

Network::ArcPlace Network::add_arc(int from, int to, Ticks lag) {
  links_[0][from].push_back({to, lag});
  links_[1][to].push_back({from, lag});
  return {from, to, {count_of(links_[0][from]) - 1, count_of(links_[1][to]) - 1}};
}

void Network::set_lag(const ArcPlace& arc, Ticks lag) {
  links_[0][arc.from][arc.indices[0]].lag = links_[1][arc.to][arc.indices[1]].lag = lag;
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

LongestPaths::LongestPaths(const Network& network, Direction direction, std::vector<Ticks> times,
                           std::vector<Ticks> potentials)
    : network_(network),
      direction_(direction),
      times_(std::move(times)),
      potentials_(std::move(potentials)) {}

void LongestPaths::raise(int node, Ticks time) {
  const AllowedStarts& allowed = network_.allowed(node);
  set(node, direction_ == Direction::forward ? allowed.next(time) : -allowed.previous(-time));
  queue_.push_back({key_of(node), node});
  if (!potentials_.empty()) std::ranges::push_heap(queue_, {}, &Label::key);
}

int LongestPaths::take() {
  while (next_ < count_of(queue_)) {
    Label label = queue_[next_];
    if (potentials_.empty()) {
      ++next_;
    } else {
      std::ranges::pop_heap(queue_, {}, &Label::key);
      queue_.pop_back();
    }
    if (label.key == key_of(label.node)) return label.node;
  }
  return -1;
}

bool LongestPaths::settle(int passes) {
  queue_.clear();
  next_ = 0;
  for (int node = 0; node < network_.size(); ++node) raise(node, times_[node]);
  std::int64_t visits_left = std::int64_t{passes} * network_.size();
  for (int node = take(); node >= 0; node = take()) {
    trail_.clear();
    if (--visits_left < 0 || times_[node] >= far_off) return false;
    for (const auto& [other, lag] : network_.links(node, direction_)) {
      if (times_[node] + lag > times_[other]) raise(other, times_[node] + lag);
    }
  }
  trail_.clear();
  return true;
}

void LongestPaths::undo() {
  for (; !trail_.empty(); trail_.pop_back()) times_[trail_.back().node] = trail_.back().key;
}

}  // namespace samsp
