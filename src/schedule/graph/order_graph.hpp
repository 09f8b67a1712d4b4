// What remains of a schedule when only its modes and its orders are kept: a network in which all
// may slide. It is a partial order schedule in the sense of Policella and others. Any times that
// satisfy it are a valid schedule, even if the one that gave the orders was not. The orders are
// linked lists, which keep their arcs up to date as uses are taken out and put in.
//
// Where no two uses can overlap, there is one list, with an arc from each use to the next.
// Elsewhere the rises and the falls of the load each have a list. A rise *needs* the first fall by
// which there is room for it. With a capacity of 2, the fifth rise needs the third fall. A new stay
// changes that only for the rises that it spans.
//
// In a cycle each list is a ring that repeats in every period. An entry belongs to one *lap* of it,
// and an arc between laps is shorter by that many periods.
#pragma once

#include <map>

#include "schedule/graph/sliding_left.hpp"
#include "schedule/graph/times.hpp"

namespace samsp {

/// By step: a number that it shares with the steps that lags and decisions tie it to.
std::vector<int> connected_steps(const Group& group);

/// Some storage is beyond its limits unless a certain activity starts at time 0. A graph then keeps
/// that for the modes and orders that it loads, and not for others.
bool starts_beyond_a_limit(const Project& project, const Analysis& analysis);

class OrderGraph {
 public:
  using Port = Network::Port;
  /// In the order in which those of one step are placed.
  enum class Kind { decision, budget, exclusive, rise, fall };
  /// Something that a test has to place.
  struct Entry {
    Kind kind = Kind::decision;
    int step = 0;
    int job = 0;
    int track = 0;
    const Interval* interval = nullptr;
    /// The entry of the decision that it depends on, and that of a stay's other end; or -1.
    int decision = -1;
    int partner = -1;
    /// For the arcs of its list. They differ in their nodes only for an exclusive use.
    Port in;
    Port out;
    Ticks in_offset = 0;
    Ticks out_offset = 0;
    /// For the arc from a fall to the first rise that needs it.
    Port need;
    /// For the arcs that hold the members of a pack together.
    Port tie_in;
    Port tie_out;
  };
  /// An entry, in one lap of its ring.
  struct Spot {
    int entry = 0;
    int lap = 0;

    bool operator==(const Spot&) const = default;
  };
  /// Where a new entry goes. For a decision, `after.entry` is the option.
  struct Gap {
    Spot after;
    /// It joins the pack of that entry.
    bool joins = false;
  };
  /// The steps of a test that its lags and decisions tie together. Mostly, that is all.
  struct Job {
    const Group* group = nullptr;
    int copy = 0;
    /// Its activities, and its entries, in the order of their earliest starts.
    std::vector<int> activities;
    int first = 0;
    int last = 0;
  };
  struct Mark {
    GraphTimes::Mark times;
    int places = 0;
    Ticks period = 0;
  };

  OrderGraph(const Project& project, const Analysis& analysis, GraphTimes& times);

  const std::vector<Job>& jobs() const { return jobs_; }
  const Entry& entry(int index) const { return entries_[index]; }
  int activity_of(int index) const {
    const Job& job = jobs_[entries_[index].job];
    return job.group->activity(job.copy, entries_[index].step);
  }
  /// It counts in its test's modes, and has no place.
  bool is_missing(int index) const;
  /// False if the schedule's order allows no times.
  bool load(const PartialSolution& schedule);
  Solution solution() const;

  /// Takes out an entry and its partner, if they have places. False if the others need them.
  bool remove(int index);
  /// False if the times allow no such order. The caller must then undo it.
  bool insert(int index, Gap gap);

  /// 0 unless it is a cycle.
  Ticks period() const { return period_; }
  /// Keeps the orders. False if they allow no times then; the caller must then undo it.
  bool set_period(Ticks period);
  /// A cycle takes out of each storage what it puts in.
  bool is_balanced() const;
  /// For tests: working out what each rise needs changes nothing. No edit may be open.
  bool has_true_needs();

  /// The arms that an entry may take, as the first and one past the last. Most tracks have one.
  std::pair<int, int> arms_for(int index) const {
    const int bound = entries_[index].interval->arm;
    return bound >= 0 ? std::pair(bound, bound + 1)
                      : std::pair(0, tracks_[entries_[index].track].arms);
  }
  /// The last spot of its list that begins by the time at which this entry does.
  Spot spot_before(int index, int arm = 0);
  int previous(int index) const { return places_[index].previous; }
  int next(int index) const { return places_[index].next; }
  /// In a cycle these pass over the head, unless the ring is empty.
  Spot previous(Spot spot) const {
    const int entry = previous(spot.entry);
    return period_ > 0 && is_head(entry) ? Spot{previous(entry), spot.lap - 1}
                                         : Spot{entry, spot.lap};
  }
  Spot next(Spot spot) const {
    const int entry = next(spot.entry);
    return period_ > 0 && is_head(entry) ? Spot{next(entry), spot.lap + 1} : Spot{entry, spot.lap};
  }
  /// Each list is closed by an entry that stands for both of its ends.
  bool is_head(int index) const { return index < heads_; }
  /// Of an entry that has no place, take the lap 0.
  Ticks begin(Spot spot) const {
    return times_[entries_[spot.entry].in.node] + entries_[spot.entry].in_offset + shift(spot);
  }
  Ticks end(Spot spot) const {
    return times_[entries_[spot.entry].out.node] + entries_[spot.entry].out_offset + shift(spot);
  }
  /// The entry after it is in no pack with it.
  bool ends_pack(int index) const { return !places_[next(index)].joins; }
  /// An exclusive use fits there as the times are.
  bool is_free(int index, Spot after) const;
  bool can_join(int index, int after) const;
  /// There it parts no tube, stays with its own, and comes in its turn.
  bool keeps_tubes(int index, Spot after) const;
  /// Holds a rise back until its storage or resource has room. False if it never has.
  bool wait_for_room(int index);

  Mark mark() const { return {times_.mark(), count_of(old_places_), period_}; }
  void undo(const Mark& mark);
  /// Ends an edit, and keeps it or takes it back.
  void keep();
  void drop();

 private:
  struct Place {
    /// -1: it has none. A decision has its option here.
    int previous = -1;
    int next = -1;
    /// Of a rise, the fall that it needs. Of a fall, the first rise that needs it, or -1.
    Spot need{-1};
    /// The lap in which it has its times.
    int lap = 0;
    bool joins = false;
    /// What it counts with: nothing while a stay has no end yet, and for a pack, all in its first.
    Amount units = 0;
    /// What is left after a rise, or of a budget.
    Amount room = 0;
    int arm = 0;
  };
  struct Track {
    const Cumulative* limit = nullptr;
    const Calendar* changeovers = nullptr;
    Kind kind = Kind::rise;
    /// Each rise has a later fall, so the effect of a change ends soon after it.
    bool has_only_stays = false;
    /// The lists of further arms are the tracks that follow, which have 0 here.
    int arms = 1;
  };
  /// The ports of a node that the options of its decision share, and how many each has taken.
  struct SharedPorts {
    std::vector<Port> ports;
    std::map<int, int> taken;
  };

  std::vector<Entry> entries_of(int group) const;
  void add_group(const Analysis& analysis, int group, const std::vector<int>& parts);
  void add_job(Job job, std::span<const Entry> entries);
  void add_ports(Entry& entry);
  void add_track(const Cumulative& limit, const std::vector<std::vector<int>>& parts);
  void append(int index, int arm, std::vector<std::pair<int, Amount>>& packs);
  bool relieve_at_once(int track);
  bool fits_alone(int index) const {
    const Entry& entry = entries_[index];
    return entry.kind != Kind::exclusive ||
           entry.interval->amount <= tracks_[entry.track].limit->capacity;
  }
  Port port_for(const Entry& entry, int node, Direction direction);
  static int head_of(const Entry& entry, int arm = 0) {
    return 2 * (entry.track + arm) + (entry.kind == Kind::fall ? 1 : 0);
  }
  Place& edit(int index) {
    old_places_.emplace_back(index, places_[index]);
    return places_[index];
  }
  Ticks shift(Spot spot) const { return period_ * (spot.lap - places_[spot.entry].lap); }
  /// Of an entry that has no place.
  Ticks phase_of(int index) const {
    return begin({index}) - (period_ > 0 ? period_ * (begin({index}) / period_) : 0);
  }
  int tube_of(int index) const {
    return is_head(index) ? -1 : jobs_[entries_[index].job].group->tube;
  }
  bool decide(int index, int option);
  Ticks changeover(int first, int second) const;
  bool wire(int first, int second);
  bool link(int index, Gap gap);
  void unlink(int index);
  void count(int index, Amount units);
  bool set_need(int rise, Spot fall, Amount room, bool is_first);
  std::optional<std::pair<Spot, Amount>> need_before_ring(int track) const;
  bool update_needs(int track, int rise);

  const Project& project_;
  GraphTimes& times_;
  Ticks period_ = 0;
  Ticks kept_period_ = 0;
  std::vector<Track> tracks_;
  /// The first entries are the heads: two for each track.
  int heads_ = 0;
  std::vector<Entry> entries_;
  std::vector<Place> places_;
  std::vector<Job> jobs_;
  /// By track and tube, the entries.
  std::map<std::pair<int, int>, std::vector<int>> visits_;
  /// By entry: where the last search for its place ended.
  std::vector<int> hints_;
  std::map<std::pair<int, Direction>, SharedPorts> shared_ports_;
  std::vector<std::pair<int, Place>> old_places_;
};

}  // namespace samsp
