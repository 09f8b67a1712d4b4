// A temporal network: nodes that start at some time, and least lags between them. A node may also
// be held to the starts that clocks and breaks allow.
//
// `LongestPaths` keeps the earliest times that satisfy it. When one time rises, only the nodes that
// must follow are visited, and the change can be undone. For example, with the arcs a -> b of 5 and
// b -> a of -7, pushing b to 12 pulls a to 5. If a has a clock that allows only multiples of 10, it
// goes on to 10, and pushes b to 15. This is label correcting; with the times of some solution as
// potentials it is Dijkstra's algorithm, and visits each node once (Cotton and Maler).
#pragma once

#include <array>

#include "temporal/allowed_starts.hpp"

namespace samsp {

enum class Direction { forward, backward };

class Network {
 public:
  struct Link {
    int node = 0;
    Ticks lag = 0;
  };
  /// Where an arc stands in the lists of its two nodes.
  struct ArcPlace {
    int from = 0;
    int to = 0;
    std::array<int, 2> indices{};
  };

  explicit Network(int nodes);

  int size() const { return count_of(links_[0]); }
  /// `to` starts at least `lag` after `from`.
  ArcPlace add_arc(int from, int to, Ticks lag);
  void set_lag(const ArcPlace& arc, Ticks lag);
  const std::vector<Link>& links(int node, Direction direction) const {
    return links_[static_cast<int>(direction)][node];
  }
  AllowedStarts& allowed(int node) { return allowed_[node]; }
  const AllowedStarts& allowed(int node) const { return allowed_[node]; }
  /// By node, the number of its cycle structure: of the nodes that reach each other.
  std::vector<int> cycle_structures() const;

 private:
  std::array<std::vector<std::vector<Link>>, 2> links_;
  std::vector<AllowedStarts> allowed_;
};

/// Backward, every time here is a start negated, so the earliest times are the latest starts.
class LongestPaths {
 public:
  /// The network must outlive it. `potentials` are times near to a solution's, or empty.
  LongestPaths(const Network& network, Direction direction, std::vector<Ticks> times,
               std::vector<Ticks> potentials = {});

  const std::vector<Ticks>& times() const { return times_; }
  /// Raises all times until the network holds. False if that takes more than so many visits a node,
  /// as it does on a cycle of positive length.
  bool settle(int passes);

  /// Raises a node to the time, if it is earlier, and follows its arcs. `follow(other)` is called
  /// before another node rises, and says whether to go on from there. False if the push comes back.
  template <class Follow>
  bool push(int root, Ticks time, Follow follow) {
    queue_.clear();
    next_ = 0;
    if (time > times_[root]) set(root, time);
    for (int node = root; node >= 0; node = take()) {
      for (const auto& [other, lag] : network_.links(node, direction_)) {
        const Ticks reached = times_[node] + lag;
        if (reached <= times_[other]) continue;
        if (other == root || reached > far_off) return false;
        if (follow(other))
          raise(other, reached);
        else
          set(other, reached);
      }
    }
    return true;
  }

  /// Takes back every change since the construction or the last `settle`.
  void undo();

 private:
  struct Label {
    Ticks key = 0;
    int node = 0;
  };

  void set(int node, Ticks time) {
    trail_.push_back({times_[node], node});
    times_[node] = time;
  }
  Ticks key_of(int node) const {
    return times_[node] - (potentials_.empty() ? 0 : potentials_[node]);
  }
  /// To the next start that is allowed, and puts the node in the queue.
  void raise(int node, Ticks time);
  /// -1 if the queue is empty.
  int take();

  const Network& network_;
  Direction direction_;
  std::vector<Ticks> times_;
  std::vector<Ticks> potentials_;
  /// A heap if there are potentials, and otherwise first in, first out from `next_` on.
  std::vector<Label> queue_;
  int next_ = 0;
  std::vector<Label> trail_;
};

}  // namespace samsp
