// From an activity list and a choice of modes to a schedule: the serial schedule generation scheme,
// which places each activity in turn as early as it fits, or backward as late.
//
// An activity whose predecessors are missing, or that a storage has no room for yet, waits its
// turn. One that comes too late for a maximum lag unschedules those that it drags along, and they
// are placed again (the bulldozing of Smith and Pyle). A cycle structure that finds no rest that
// way is placed whole, in a pattern that is known to work.
#pragma once

#include "schedule/activity_network.hpp"
#include "support/random.hpp"

namespace samsp {

struct ActivityList {
  /// Without the steps that mark an end.
  std::vector<int> activities;
  /// By decision.
  std::vector<int> options;
};

class ListDecoder {
 public:
  ListDecoder(const Project& project, const Analysis& analysis, std::uint64_t seed);

  const std::vector<ActivityNetwork::Node>& nodes() const { return network_.nodes; }
  const Network& lags() const { return network_.lags; }
  /// The times that it has looked for room for a use.
  std::int64_t looks() const { return looks_; }
  /// Activities placed so far.
  std::int64_t effort() const { return effort_; }

  /// False if the list leads nowhere, or a forward schedule passes the horizon. It may miss
  /// deadlines. Backward, all ends by the horizon, and storages are not looked at.
  bool decode(const ActivityList& list, Direction direction, Ticks horizon, const Budget& budget);
  /// Schedules each cycle structure alone that has no pattern yet, in the order of the list.
  void find_patterns(const ActivityList& list, const Budget& budget);
  /// Of the last decoding, by activity.
  const Starts& starts() const { return starts_; }

 private:
  enum class State : char { waiting, placed, unscheduled };

  void reset(const std::vector<int>& activities, Ticks horizon, bool is_alone);
  Ticks fit(int activity, Ticks start) const;
  void book(int activity, Ticks start, bool adds);
  bool place(int activity, Ticks start);
  bool place_whole(int structure);
  bool place_unscheduled();
  bool run(const std::vector<int>& activities, const Budget& budget);
  int sign() const { return direction_ == Direction::forward ? 1 : -1; }

  ActivityNetwork network_;
  const Timetable empty_;
  Random random_;
  std::int64_t effort_ = 0;
  mutable std::int64_t looks_ = 0;
  /// By activity: its start in a schedule of its structure, if `has_pattern_`.
  Starts pattern_;
  std::vector<bool> has_pattern_;

  // The schedule that is being made.
  Direction direction_ = Direction::forward;
  Ticks horizon_ = 0;
  Timetable timetable_;
  std::optional<LongestPaths> paths_;
  Starts starts_;
  std::vector<State> states_;
  /// By activity: its predecessors that have not had their turn.
  std::vector<int> missing_;
  std::vector<int> deferred_;
  std::vector<int> unscheduled_;
  /// By structure.
  std::vector<int> setbacks_;
};

}  // namespace samsp
