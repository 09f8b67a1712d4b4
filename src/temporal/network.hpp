// A temporal network: nodes that start at some time, and least lags between them. A node may also
// be held to the starts that clocks and breaks allow.
//
// `LongestPaths` keeps the earliest times that satisfy it. When one time rises, only the nodes that
// must follow are visited, and the change can be undone. For example, with the arcs a -> b of 5 and
// b -> a of -7, pushing b to 12 pulls a to 5. If a has a clock that allows only multiples of 10, it
// goes on to 10, and pushes b to 15. This is label correcting, first in and first out.
#pragma once

#include <algorithm>
#include <array>

#include "temporal/allowed_starts.hpp"

namespace samsp {

/// Visits to each node after which a network is taken to have no solution.
constexpr int network_passes = 50;

enum class Direction { forward, backward };

class Network {
 public:
  struct Link {
    int node = 0;
    Ticks lag = 0;
  };
  /// A place in a node's list of the arcs that leave it, or of those that enter it.
  struct Port {
    int node = 0;
    int index = 0;
  };
  struct ArcPlace {
    Port from;
    Port to;
  };

  explicit Network(int nodes);

  int size() const { return count_of(links_[0]); }
  /// It holds no arc yet, which is a link from the node to itself with the lag `no_path`.
  Port add_port(int node, Direction direction);
  /// `to` starts at least `lag` after `from`.
  ArcPlace add_arc(int from, int to, Ticks lag);
  void set_lag(const ArcPlace& arc, Ticks lag);
  Link& link(Port port, Direction direction) {
    return links_[static_cast<int>(direction)][port.node][port.index];
  }
  const std::vector<Link>& links(int node, Direction direction) const {
    return links_[static_cast<int>(direction)][node];
  }
  /// Null where any start is allowed. The rules must outlive the network.
  const AllowedStarts*& allowed(int node) { return allowed_[node]; }
  const AllowedStarts* allowed(int node) const { return allowed_[node]; }
  /// By node, the number of its cycle structure: of the nodes that reach each other.
  std::vector<int> cycle_structures() const;

 private:
  std::array<std::vector<std::vector<Link>>, 2> links_;
  std::vector<const AllowedStarts*> allowed_;
};

/// What becomes of a node that has to rise: its arcs are followed, it is held at its new time and
/// pushes nothing, or the whole change fails.
enum class Rise { follow, hold, fail };

/// Backward, every time here is a start negated, so the earliest times are the latest starts.
class LongestPaths {
 public:
  /// The network must outlive it.
  LongestPaths(const Network& network, Direction direction, std::vector<Ticks> times)
      : network_(network), direction_(direction), times_(std::move(times)) {}

  const std::vector<Ticks>& times() const { return times_; }
  /// Raises all times until the network holds. False if that takes more than so many visits a node,
  /// as it does on a cycle of positive length.
  bool settle(int passes);

  /// Raises a node to the time, if it is earlier, and follows its arcs, but no clocks or breaks.
  /// `follow(other)` is called before another node rises, and says whether to go on from there.
  /// False if the push comes back.
  template <class Follow>
  bool push(int root, Ticks time, Follow follow) {
    if (time > times_[root]) set(root, time);
    enqueue(root);
    return propagate<false>([&](int other, Ticks reached) {
      if (other == root || reached > far_off) return Rise::fail;
      return follow(other) ? Rise::follow : Rise::hold;
    });
  }

  /// The first start from `time` on that the node is allowed.
  Ticks allowed_from(int node, Ticks time) const {
    const AllowedStarts* allowed = network_.allowed(node);
    if (allowed == nullptr) return time;
    return direction_ == Direction::forward ? allowed->next(time) : -allowed->previous(-time);
  }
  void set(int node, Ticks time) {
    ++work_;
    trail_.push_back({times_[node], node});
    times_[node] = time;
  }
  /// Its arcs are followed by the next `propagate`.
  void enqueue(int node) { queue_.push_back({times_[node], node}); }
  void drop_queue() {
    queue_.clear();
    next_ = 0;
  }
  /// Empties the queue. `judge(node, time)` is called before each rise. False if one fails.
  template <bool keeps_rules = true, class Judge>
  bool propagate(Judge judge) {
    for (int node = take(); node >= 0; node = take()) {
      for (const auto& [other, lag] : network_.links(node, direction_)) {
        if (times_[node] + lag <= times_[other]) continue;
        const Ticks least = times_[node] + lag;
        const Ticks reached = keeps_rules ? allowed_from(other, least) : least;
        const Rise rise = judge(other, reached);
        if (rise == Rise::fail) {
          drop_queue();
          return false;
        }
        set(other, reached);
        if (rise == Rise::follow) enqueue(other);
      }
    }
    drop_queue();
    return true;
  }

  /// The changes since the construction or the last `settle` or `keep`.
  int changes() const { return count_of(trail_); }
  int changed_node(int change) const { return trail_[change].node; }
  /// Takes back all changes but the first few.
  void undo(int kept = 0) {
    for (; changes() > kept; trail_.pop_back()) times_[trail_.back().node] = trail_.back().key;
  }
  void keep() { trail_.clear(); }
  /// The times that it has ever set.
  std::int64_t work() const { return work_; }

 private:
  struct Label {
    Ticks key = 0;
    int node = 0;
  };

  /// -1 if the queue is empty. A node that has risen since it was queued is queued again later.
  int take() {
    while (next_ < count_of(queue_)) {
      const Label label = queue_[next_++];
      if (label.key == times_[label.node]) return label.node;
    }
    return -1;
  }

  const Network& network_;
  Direction direction_;
  std::vector<Ticks> times_;
  /// From `next_` on.
  std::vector<Label> queue_;
  int next_ = 0;
  std::vector<Label> trail_;
  std::int64_t work_ = 0;
};

}  // namespace samsp
