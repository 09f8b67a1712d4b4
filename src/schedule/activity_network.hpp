// The lags and reservations of all activities, for any choice of modes, as a list decoder needs
// them.
#pragma once

#include <deque>

#include "schedule/job_template.hpp"
#include "temporal/network.hpp"

namespace samsp {

class ActivityNetwork {
 public:
  /// One way in which a step can run. Its spans count from its start.
  struct Way {
    const Step* step = nullptr;
    AllowedStarts allowed;
    std::vector<std::pair<Reservation, Span>> uses;
  };
  struct Node {
    /// By option. Null for a step that marks an end.
    const std::vector<Way>* ways = nullptr;
    int decision = -1;
    int option = 0;
    /// The activity that marks its end, or -1.
    int end = -1;
    int structure = 0;
    /// The earliest and the latest start by the arcs of `@start`, and the time from it to `@end`.
    Ticks release = 0;
    Ticks latest = far_off;
    Ticks tail = 0;

    const Way& way() const { return (*ways)[option]; }
    Ticks duration() const { return way().step->duration; }
  };

  /// It leaves out the budgets, which depend on the modes alone, and the lags from `@end`.
  ActivityNetwork(const Project& project, const Analysis& analysis);
  ActivityNetwork(const ActivityNetwork&) = delete;
  void choose(const std::vector<int>& options);

  Network lags;
  std::vector<Node> nodes;
  /// The members of each cycle structure.
  std::vector<std::vector<int>> structures;

 private:
  /// Between flat nodes, each of which may mark an end.
  struct Lag {
    Arc arc;
    Network::ArcPlace place;
  };

  void add_ways(const Project& project, const Analysis& analysis, const Group& group,
                const std::vector<TrackInterval>& intervals);
  void add_lag(const Arc& arc);
  void reset(int activity);

  int start_;
  /// By flat node: the activity whose end it marks, or itself.
  std::vector<int> owners_;
  std::deque<std::vector<Way>> ways_;
  /// By activity: the lags that depend on its mode, or that bound it.
  std::vector<std::vector<Lag>> lags_by_mode_;
};

}  // namespace samsp
