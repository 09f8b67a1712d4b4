// What remains of a schedule when only its order is kept: a network of lags in which all may slide.
//
// For each cumulative, the beginnings of the kept intervals stay in their order, and so do the
// ends. The limit is then one arc for each beginning, from the last end that must make room for it.
// Nothing here assumes that chains stay sorted, so a freed test may overtake its copies.
#pragma once

#include <vector>

#include "temporal/windows.hpp"

namespace samsp {

/// Activities that share a pack must start together, which is no order.
constexpr Features kept_order_supports = rcpsp_cu | Feature::objectives | Feature::past;

class KeptOrder {
 public:
  /// `offset` after a flat node starts.
  struct Point {
    int node = 0;
    Ticks offset = 0;
  };
  struct Change {
    Point at;
    /// The amounts of this change and of those before it.
    Amount total = 0;
  };
  struct Freed {
    std::optional<Point> begin;
    std::optional<Point> end;
    const Interval* interval = nullptr;
  };
  /// One cumulative. The load that is there from the start is the first rise, at time 0.
  struct Track {
    const Cumulative* cumulative = nullptr;
    std::vector<Change> rises;
    std::vector<Change> falls;
    std::vector<Freed> freed;
  };

  /// The schedule is valid. `freed` is by activity, or empty for none.
  KeptOrder(const Project& project, const Analysis& analysis, const Starts& schedule,
            const std::vector<bool>& freed = {});

  const std::vector<Track>& tracks() const { return tracks_; }
  /// Steps at a fixed distance from each other are one node: the first of them.
  Point point(int node, Ticks offset = 0) const {
    return {leaders_[node].node, leaders_[node].offset + offset};
  }

  /// By flat node. `earliest` and `latest` bound the activities further, unless they are empty.
  Windows windows(Ticks horizon, const Starts& earliest = {}, const Starts& latest = {}) const;
  /// The earliest schedule that starts no activity before these starts.
  Starts earliest_from(const Starts& starts) const;
  /// The longest paths between the chosen nodes that lead through others only. Those that the
  /// windows imply are left out.
  std::vector<Arc> paths_between(const std::vector<bool>& chosen, const Windows& windows,
                                 const Budget& budget) const;

 private:
  struct Link {
    int node = 0;
    Ticks lag = 0;
  };

  void find_leaders(const Analysis& analysis);
  void add_arc(Point from, Point to);
  void add_track(const Cumulative& cumulative, const std::vector<bool>& freed);
  /// Raises the times along the links, or with `sign` -1 lowers them against the links.
  void carry(std::vector<Ticks>& times, int sign) const;

  const Project& project_;
  /// By flat node, as the schedule has them.
  std::vector<Ticks> times_;
  std::vector<Point> leaders_;
  std::vector<std::vector<Link>> successors_;
  std::vector<std::vector<Link>> predecessors_;
  std::vector<Track> tracks_;
};

}  // namespace samsp
