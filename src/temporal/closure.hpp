// Longest paths between the nodes of a group, within one copy and from a copy to later ones.
//
// Memory is (depth + 1) * nodes^2 and time about that times the arcs of a node, whatever the number
// of copies.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "model/limits.hpp"
#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Low enough to lose every comparison, and high enough to be added to itself.
constexpr Ticks no_path{std::numeric_limits<std::int64_t>::min() / 4};
/// Far above any horizon. Bounds that an infeasible project would raise without end stop here.
constexpr Ticks far_off{2 * limits::time};

constexpr bool is_path(Ticks length) { return length > no_path / 2; }

class Closure {
 public:
  Closure() = default;
  /// Follows arcs up to `depth` copies ahead. With a depth, the arcs must keep each chain in order.
  Closure(int nodes, const std::vector<Arc>& arcs, int depth, const Budget& budget);

  /// The arcs hold a cycle of positive length. The lengths then mean nothing.
  bool contradictory() const { return contradictory_; }
  int depth() const { return depth_; }

  /// Node `to` of copy k + shift starts at least this long after node `from` of copy k. A shift
  /// past the depth counts as the depth, which is sound because chains are sorted.
  Ticks length(int from, int to, int shift = 0) const {
    return lengths_[index(from, to, std::min(shift, depth_))];
  }

  /// Adds an arc with no shift to a closure of no depth, in quadratic time.
  void add(const Arc& arc);

  /// The closure of the group's `mirrored` arcs.
  Closure mirrored(const Group& group) const;

 private:
  std::size_t index(int from, int to, int shift) const {
    return (static_cast<std::size_t>(shift) * nodes_ + from) * nodes_ + to;
  }
  void extend(int from, int shift, Ticks lead, int via);
  void close_one_copy(const std::vector<Arc>& arcs, const Budget& budget);
  void close_shift(int shift, const std::vector<Arc>& arcs, const Budget& budget);

  int nodes_ = 0;
  int depth_ = 0;
  bool contradictory_ = false;
  std::vector<Ticks> lengths_;
};

/// The arc with time running backward: ends become starts, and `@start` and `@end` change places.
Arc mirrored(const Group& group, const Arc& arc);

/// The arcs of a cycle of positive length, in order; empty if there is none.
std::vector<Arc> positive_cycle(int nodes, const std::vector<Arc>& arcs, const Budget& budget);

}  // namespace samsp
