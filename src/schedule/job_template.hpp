// A test in one choice of modes, ready to be placed whole: blocks of steps that move as one, the
// least times between them, and what they reserve.
#pragma once

#include "schedule/timetable.hpp"
#include "support/random.hpp"
#include "temporal/allowed_starts.hpp"

namespace samsp {

/// `offset` after the start of a block. The offset is `forever` for what never happens.
struct Anchor {
  int block = 0;
  Ticks offset = 0;
};

struct JobTemplate {
  struct Booking {
    Reservation use;
    Anchor begin;
    Anchor end;
    /// An earlier booking of the test on the same track may be in its way.
    bool may_meet_own = false;

    bool is_rigid() const { return begin.block == end.block; }
  };
  struct Block {
    /// The earliest and the latest start, from the test's release.
    Ticks earliest = 0;
    Ticks latest = 0;
    /// From its start to `@end`, and to the end of its last step.
    Ticks tail = 0;
    Ticks length = 0;
    /// It begins a stay and ends none, so starting it early only takes up room.
    bool only_fills = false;
    AllowedStarts allowed;
  };

  /// Both in the order of their earliest starts.
  std::vector<Block> blocks;
  std::vector<Booking> bookings;
  std::vector<Anchor> steps;
  /// By pair of blocks: the least time from the start of one to that of the other.
  std::vector<Ticks> lags;
  /// By decision.
  std::vector<int> options;
  /// From the release to `@end`, by the lags alone.
  Ticks length = 0;
  /// The order that its uses were given leaves two of them overlapping, or without their
  /// changeover.
  bool is_tangled = false;

  int size() const { return count_of(blocks); }
  Ticks lag(int from, int to) const { return lags[from * size() + to]; }
};

/// An interval, with the index of its track.
struct TrackInterval : Interval {
  int track = 0;
};

/// `intervals` are the group's. Two that cannot overlap get a fixed order where the lags allow one,
/// so some schedules are out of reach: the more urgent first, or as the `dice` fall. Nothing if the
/// options contradict the arcs.
std::optional<JobTemplate> job_template(const Project& project, const Timetable& empty,
                                        const Group& group, std::vector<Arc> arcs,
                                        std::vector<TrackInterval> intervals,
                                        std::vector<int> options, Random* dice = nullptr);

/// By group.
std::vector<std::vector<TrackInterval>> intervals_by_group(const Project& project,
                                                           const Analysis& analysis);

}  // namespace samsp
