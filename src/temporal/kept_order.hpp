// What remains of a schedule when only its modes and its order are kept: a network in which all may
// slide. It is a partial order schedule in the sense of Policella and others.
//
// For each cumulative, the beginnings of the kept intervals stay in their order, and so do the
// ends. The limit is then one arc for each beginning, from the last end that must make room for it.
// With a capacity of 2, the fifth beginning follows the third end. A changeover lengthens the arc
// between neighbours, and the members of a pack start together.
//
// Any times that satisfy the network are a valid schedule, even if the one that gave the order was
// not. Nothing here assumes that chains stay sorted, so a freed test may overtake its copies.
#pragma once

#include <deque>

#include "temporal/network.hpp"
#include "temporal/windows.hpp"

namespace samsp {

constexpr Features kept_order_supports = any_run;

/// What becomes of an activity's uses. A freed one is for a query to place, and an absent one is as
/// if its test did not exist.
enum class Role { kept, freed, absent };

class KeptOrder {
 public:
  /// `offset` after a flat node starts.
  struct Point {
    int node = 0;
    Ticks offset = 0;
  };
  /// One copy of an interval, or a pack.
  struct Use {
    std::optional<Point> begin;
    std::optional<Point> end;
    const Interval* interval = nullptr;
    Amount units = 0;
    /// The amounts of a pack's members together.
    Amount load = 0;
  };
  struct Change {
    Point at;
    /// The units of this change and of those before it.
    Amount total = 0;
  };
  /// One cumulative, or one of its arms. The load that is there from the start is the first rise,
  /// at time 0.
  struct Track {
    const Cumulative* cumulative = nullptr;
    /// In the order of their beginnings.
    std::vector<Use> kept;
    std::vector<Use> freed;
    std::vector<Change> rises;
    std::vector<Change> falls;
  };

  /// `roles` are by activity, or empty to keep all.
  KeptOrder(const Project& project, const Analysis& analysis, const Solution& schedule,
            const std::vector<Role>& roles = {});
  KeptOrder(const KeptOrder&) = delete;

  const std::vector<Track>& tracks() const { return tracks_; }
  /// By decision: all its activities are freed, so its uses in every option are among the freed
  /// ones, and the network has only what the options share.
  const std::vector<bool>& open_decisions() const { return is_open_; }
  const Network& network() const { return network_; }
  /// Freed uses keep theirs too.
  const ArmChoices& arms() const { return arms_; }
  /// Steps at a fixed distance from each other are one node: the first of them.
  Point point(int node, Ticks offset = 0) const {
    return {leaders_[node].node, leaders_[node].offset + offset};
  }

  /// The earliest schedule, which starts no activity before `starts` if those are given. Nothing if
  /// the order allows none.
  std::optional<Starts> earliest(const Starts& starts = {}) const;
  /// By flat node. `earliest` and `latest` bound the activities further, unless they are empty.
  Windows windows(Ticks horizon, const Starts& earliest = {}, const Starts& latest = {}) const;
  /// The longest paths between the chosen nodes that lead through others only. Those that the
  /// windows imply are left out. Within their windows, the others must be free to start at any
  /// time.
  std::vector<Arc> paths_between(const std::vector<bool>& chosen, const Windows& windows,
                                 const Budget& budget) const;

 private:
  void find_leaders(const Analysis& analysis);
  void find_open_decisions(const Analysis& analysis, const std::vector<Role>& roles);
  void add_test(const Group& group, int copy, const Modes& modes);
  void add_arc(Point from, Point to, Ticks lag = 0);
  void add_tracks(const Cumulative& limit, const Solution& schedule,
                  const std::vector<Role>& roles);
  void collect_uses(const Cumulative& limit, std::span<Track> tracks, const Solution& schedule,
                    const std::vector<Role>& roles);
  void join_packs(Track& track);
  void keep_order(Track& track);
  Ticks time_of(Point point) const { return times_[point.node] + point.offset; }
  /// By flat node, from these bounds on the activities. Nothing if there is no solution.
  std::optional<std::vector<Ticks>> settled(Direction direction, Ticks bound,
                                            const Starts& bounds) const;

  const Project& project_;
  /// By flat node, as the schedule has them.
  std::vector<Ticks> times_;
  std::vector<Point> leaders_;
  std::vector<bool> is_open_;
  std::vector<AllowedStarts> allowed_;
  Network network_;
  std::vector<Track> tracks_;
  ArmChoices arms_;
  /// For each resource with several arms, the limit of one. They have no intervals.
  std::deque<Cumulative> single_arms_;
  bool is_overloaded_ = false;
};

/// The schedule with each activity as early as its order allows, which also repairs it where it
/// can.
std::optional<Solution> left_shifted(const Project& project, const Analysis& analysis,
                                     Solution schedule, const std::vector<Role>& roles = {});

}  // namespace samsp
