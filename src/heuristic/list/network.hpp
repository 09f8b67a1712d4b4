// The lags between all activities, as lists that a decoder can follow quickly. It needs no
// preprocessing.
#pragma once

#include <vector>

#include "model/project.hpp"

namespace samsp::list {

struct Link {
  int to = 0;
  Ticks lag = 0;
};

struct Node {
  const Step* step = nullptr;
  std::vector<Link> links;
  /// How many links of positive length lead to it.
  int predecessors = 0;
  /// The activities of one cycle structure hold each other by maximum lags.
  int structure = 0;
  Ticks release = 0;
  Ticks latest = 0;
  /// From its start to `@end`, by its own arc.
  Ticks tail = 0;
};

struct Network {
  /// `arcs` are by group. With `backward`, time runs the other way.
  Network(const Project& project, const std::vector<std::vector<Arc>>& arcs, bool backward);

  Ticks makespan_of(const Starts& starts) const;
  /// The starts as the network of the other direction has them.
  Starts reversed(const Starts& starts) const;
  /// Each activity's longest path to `@end` along positive links, negated: most urgent first.
  std::vector<Ticks> urgencies() const;

  std::vector<Node> nodes;
  /// The members of each cycle structure. No link leads to an earlier structure.
  std::vector<std::vector<int>> structures;
};

}  // namespace samsp::list
