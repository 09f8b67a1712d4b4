// What is reserved on each resource and storage at fixed times, and where more fits: by capacities,
// levels, packs and changeovers.
//
// A reservation holds an amount of one track over a span. One whose end is `forever` never ends. A
// span that runs backward gives the amount instead: {forever, t} takes out of a storage at t what
// was there from the start.
#pragma once

#include <span>

#include "schedule/load_profile.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

struct Reservation {
  /// An index into `Analysis::tracks`.
  int track = 0;
  Amount amount = 0;
  /// The shortest that it can last.
  Ticks length = 0;
  /// See `Demand`.
  int batch = -1;
  int from = 0;
  int to = 0;
  int arm = -1;

  bool operator==(const Reservation&) const = default;

  static Reservation of(int track, const Interval& interval, Ticks length) {
    return {track,         interval.amount, length,      interval.batch,
            interval.from, interval.to,     interval.arm};
  }
};

class Timetable {
 public:
  Timetable(const Project& project, const Analysis& analysis);

  /// What a track has room for, before anything is reserved.
  Amount room(int track) const { return tracks_[track].room; }
  bool has_changeovers(int track) const { return tracks_[track].changeovers != nullptr; }
  Ticks changeover(int track, int from, int to) const {
    return has_changeovers(track) ? tracks_[track].changeovers->changeover(from, to) : 0;
  }

  /// The first beginning, from the span's on, from which it fits for its length and at least until
  /// the span's end. Above `far_off` if there is none.
  Ticks earliest(const Reservation& use, Span span) const {
    const Track& track = tracks_[use.track];
    if (track.lists_uses) return earliest_by_all_rules(use, span);
    return track.load.first_fit(span.begin, span.end, use.length, track.room - use.amount);
  }
  /// The last beginning, up to the span's, at which a span of that length fits.
  Ticks latest(const Reservation& use, Span span) const;
  /// How far into the span a stay can go on.
  Ticks fits_until(const Reservation& use, Span span) const;
  /// The start of the first pack within the span that it can join, or else the span's end.
  Ticks next_pack(const Reservation& use, Span span) const;
  /// Since when the track's load has been what it is at this time.
  Ticks level_since(int track, Ticks time) const { return tracks_[track].load.level_since(time); }

  void add(const Reservation& use, Span span) { change(use, span, 1); }
  void remove(const Reservation& use, Span span) { change(use, span, -1); }
  /// On a resource that serves one tube after another, what comes next begins after all that is
  /// there.
  void begin_tube();

  /// Saves memory and time. No later call may name an earlier time.
  void forget_before(Ticks time);
  /// It is, if each reservation fitted when it was added. But one that is removed may have saved a
  /// changeover, or made room in a storage.
  bool is_valid() const;

 private:
  struct Use {
    Span span;
    Reservation what;
  };
  /// Those of one arm, or of a track without arms, in the order of their beginnings.
  using Uses = std::vector<Use>;
  struct Track {
    const Cumulative* limit = nullptr;
    const Calendar* changeovers = nullptr;
    Amount room = 0;
    /// It has packs, changeovers or tubes, and so keeps each use.
    bool lists_uses = false;
    bool has_tubes = false;
    /// Where the last tube's last use begins.
    Ticks floor = 0;
    LoadProfile load;
    std::vector<Uses> arms;

    /// Those that the use may take.
    std::span<const Uses> arms_for(const Reservation& use) const {
      return use.arm < 0 ? std::span(arms) : std::span(arms).subspan(use.arm, 1);
    }
    /// The units that it adds to the pack at this time. Nothing if there is none.
    std::optional<Amount> units_to_join(const Uses& uses, const Reservation& use, Ticks time) const;
    Ticks ready_after(const Use& first, const Reservation& next) const {
      return first.span.end + changeovers->changeover(first.what.to, next.from);
    }
    /// When the arm is ready for a use that goes before `next`.
    Ticks ready_before(const Uses& uses, Uses::const_iterator next, const Reservation& use) const {
      return next == uses.begin() ? changeovers->opening(use.from) : ready_after(next[-1], use);
    }
    Ticks earliest_alone(const Uses& uses, const Reservation& use, Span span) const;
    Ticks latest_alone(const Uses& uses, const Reservation& use, Span span) const;
    bool can_join(const Uses& uses, const Reservation& use, Ticks time) const;
    int arm_to_take(const Reservation& use, Span span) const;
  };

  static Uses::const_iterator after(const Uses& uses, Ticks time);
  Ticks earliest_by_all_rules(const Reservation& use, Span span) const;
  void change(const Reservation& use, Span span, int sign);

  std::vector<Track> tracks_;
};

}  // namespace samsp
