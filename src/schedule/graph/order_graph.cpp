#include "schedule/graph/order_graph.hpp"

#include <utility>

#include "temporal/visits.hpp"

namespace samsp {

bool OrderGraph::is_missing(int index) const {
  const Entry& entry = entries_[index];
  return previous(index) < 0 &&
         (entry.decision < 0 || previous(entry.decision) == entry.interval->guard.option);
}

bool OrderGraph::decide(int index, int option) {
  edit(index).previous = option;
  const Group& group = *jobs_[entries_[index].job].group;
  const int decision = group.steps[entries_[index].step].decision;
  for (int step = group.decisions[decision]; step < group.size(); ++step) {
    if (group.steps[step].decision == decision && !times_.choose(group, step, option)) return false;
  }
  return true;
}

Ticks OrderGraph::changeover(int first, int second) const {
  const Calendar* calendar = tracks_[entries_[first].track].changeovers;
  if (calendar == nullptr) return 0;
  return calendar->changeover(entries_[first].interval->to, entries_[second].interval->from);
}

bool OrderGraph::is_free(int index, Spot after) const {
  const Spot following = next(after);
  return ends_pack(after.entry) && keeps_tubes(index, after) &&
         (is_head(after.entry) || end(after) + changeover(after.entry, index) <= begin({index})) &&
         (is_head(following.entry) ||
          end({index}) + changeover(index, following.entry) <= begin(following));
}

bool OrderGraph::wire(int first, int second) {
  Spot left{first};
  Spot right{second};
  if (period_ > 0 && is_head(first)) left = previous(right);
  if (period_ > 0 && is_head(second)) right = next(left);
  const Entry& from = entries_[left.entry];
  const Entry& to = entries_[right.entry];
  if (is_head(left.entry) || is_head(right.entry)) {
    // An arm comes to its first use from its initial state, at time 0.
    const Calendar* calendar = tracks_[to.track].changeovers;
    if (!is_head(right.entry) && calendar != nullptr && calendar->initial >= 0)
      return times_.connect(from.out, to.in, calendar->opening(to.interval->from) - to.in_offset);
    times_.disconnect(from.out, Direction::forward);
    if (!is_head(right.entry)) times_.disconnect(to.in, Direction::backward);
    return true;
  }
  const Ticks laps = shift(left) - shift(right);
  if (places_[right.entry].joins)
    return times_.connect(from.out, to.in, laps) && times_.connect(to.tie_out, from.tie_in, -laps);
  return times_.connect(
      from.out, to.in, from.out_offset + changeover(left.entry, right.entry) - to.in_offset + laps);
}

bool OrderGraph::link(int index, Gap gap) {
  const int before = gap.after.entry;
  const int after = next(before);
  // The old arc goes first, as it may be longer than the way through the new entry.
  if (const int target = next(gap.after).entry; !is_head(target))
    times_.disconnect(entries_[target].in, Direction::backward);
  edit(index) = {before, after, {-1}, gap.after.lap, gap.joins, 0, 0, places_[before].arm};
  edit(before).next = index;
  edit(after).previous = index;
  return wire(before, index) && wire(index, after);
}

void OrderGraph::unlink(int index) {
  const Entry& entry = entries_[index];
  const Place place = places_[index];
  if (place.joins) times_.disconnect(entries_[place.previous].tie_in, Direction::backward);
  if (place.joins) times_.disconnect(entry.tie_out, Direction::forward);
  if (places_[place.next].joins) {
    times_.disconnect(entries_[place.next].tie_out, Direction::forward);
    times_.disconnect(entry.tie_in, Direction::backward);
    if (!place.joins) count(place.next, place.units);
    edit(place.next).joins = place.joins;
  }
  if (entry.kind == Kind::rise) set_need(index, {-1}, 0, false);
  if (entry.kind == Kind::fall) times_.disconnect(entry.need, Direction::forward);
  times_.disconnect(entry.in, Direction::backward);
  times_.disconnect(entry.out, Direction::forward);
  edit(place.previous).next = place.next;
  edit(place.next).previous = place.previous;
  edit(index) = {};
  hints_[index] = place.previous;
  wire(place.previous, place.next);
}

void OrderGraph::count(int index, Amount units) {
  edit(index).units = units;
  if (entries_[index].partner >= 0) edit(entries_[index].partner).units = units;
}

bool OrderGraph::set_need(int rise, Spot fall, Amount room, bool is_first) {
  if (const int old = places_[rise].need.entry; old >= 0 && places_[old].need.entry == rise) {
    edit(old).need = {-1};
    times_.disconnect(entries_[old].need, Direction::forward);
  }
  Place& place = edit(rise);
  place.need = fall;
  place.room = room;
  if (!is_first) {
    times_.disconnect(entries_[rise].need, Direction::backward);
    return true;
  }
  edit(fall.entry).need = {rise};
  return times_.connect(
      entries_[fall.entry].need, entries_[rise].need,
      entries_[fall.entry].out_offset + shift(fall) - entries_[rise].in_offset - shift({rise}));
}

/// The fall that the last rise of lap -1 needs, and the room that is then left. Nothing unless the
/// ring is balanced, and not empty.
std::optional<std::pair<OrderGraph::Spot, Amount>> OrderGraph::need_before_ring(int track) const {
  std::array<Amount, 2> units{};
  Amount room = places_[2 * track].room;
  for (const int side : {0, 1}) {
    for (int index = next(2 * track + side); !is_head(index); index = next(index)) {
      units[side] += places_[index].units;
      room += (side == 0 ? 1 : -1) * places_[index].units * places_[index].lap;
    }
  }
  if (units[0] != units[1] || units[0] == 0) return std::nullopt;
  const Amount laps = divide_down(room, units[0]) + 1;
  // So much room is never used up, and so little never enough.
  Spot fall{2 * track + 1,
            static_cast<int>(-std::clamp<Amount>(laps, -limits::activities, limits::activities))};
  for (room -= laps * units[0]; room < 0; room += places_[fall.entry].units) fall = next(fall);
  return std::pair(fall, room);
}

bool OrderGraph::update_needs(int track, int rise) {
  const bool ends_early = tracks_[track].has_only_stays && period_ == 0;
  if (!ends_early) rise = next(2 * track);
  Spot fall = places_[previous(rise)].need;
  Amount room = places_[previous(rise)].room;
  if (period_ > 0) std::tie(fall, room) = need_before_ring(track).value_or(std::pair(Spot{-1}, 0));
  for (bool is_changed = true; !is_head(rise); rise = next(rise), is_changed = false) {
    room -= fall.entry < 0 ? 0 : places_[rise].units;
    const bool is_first = room < 0;
    while (room < 0) {
      fall = next(fall);
      if (is_head(fall.entry)) return false;
      room += places_[fall.entry].units;
    }
    const Place& place = places_[rise];
    if (place.need == fall && place.room == room &&
        is_first == (fall.entry >= 0 && places_[fall.entry].need.entry == rise)) {
      if (ends_early && is_first && !is_changed) break;
    } else if (!set_need(rise, fall, room, is_first)) {
      return false;
    }
  }
  return true;
}

bool OrderGraph::has_true_needs() {
  for (int index = heads_; index < count_of(entries_); ++index) {
    if (entries_[index].kind == Kind::rise && previous(index) >= 0 &&
        !update_needs(entries_[index].track, index))
      return false;
  }
  return old_places_.empty();
}

bool OrderGraph::is_balanced() const {
  for (int track = 0; track < count_of(tracks_) && period_ > 0; ++track) {
    const bool is_used = !is_head(next(2 * track)) || !is_head(next(2 * track + 1));
    if (tracks_[track].kind == Kind::rise && is_used && !need_before_ring(track)) return false;
  }
  return true;
}

/// Arcs that get shorter go first, so that no mix of the two periods forbids what the new allows.
bool OrderGraph::set_period(Ticks period) {
  const Ticks change = period - std::exchange(period_, period);
  for (const bool lengthens : {false, true}) {
    const auto is_due = [&](Spot from, int to) {
      const Ticks more = change * (from.lap - places_[from.entry].lap + places_[to].lap);
      return more != 0 && (more > 0) == lengthens;
    };
    for (int index = heads_; index < count_of(entries_); ++index) {
      const Place& place = places_[index];
      const Kind kind = entries_[index].kind;
      if (place.previous < 0 || kind == Kind::decision || kind == Kind::budget) continue;
      if (is_due(previous(Spot{index}), index) && !wire(place.previous, index)) return false;
      if (kind == Kind::rise && place.need.entry >= 0 &&
          places_[place.need.entry].need.entry == index && is_due(place.need, index) &&
          !set_need(index, place.need, place.room, true))
        return false;
    }
  }
  return true;
}

bool OrderGraph::remove(int index) {
  const Entry& entry = entries_[index];
  if (previous(index) < 0) return true;
  if (entry.kind == Kind::decision) return decide(index, -1);
  if (entry.kind == Kind::budget) {
    edit(index) = {};
    edit(head_of(entry)).room += entry.interval->amount;
    return true;
  }
  const bool is_paired = entry.partner >= 0 && previous(entry.partner) >= 0;
  if (entry.kind == Kind::fall && is_paired) return remove(entry.partner);
  const int after = next(index);
  unlink(index);
  if (is_paired) unlink(entry.partner);
  return entry.kind == Kind::exclusive || update_needs(entry.track, after);
}

bool OrderGraph::insert(int index, Gap gap) {
  const Entry& entry = entries_[index];
  if (entry.kind == Kind::decision) return decide(index, gap.after.entry);
  if (entry.kind == Kind::budget) {
    edit(index).previous = 0;
    return (edit(head_of(entry)).room -= entry.interval->amount) >= 0;
  }
  // A pack's members differ in their times where the stretch ends between them.
  if (!fits_alone(index) || !ends_pack(gap.after.entry) || !link(index, gap)) return false;
  if (entry.kind == Kind::rise && !(period_ > 0 && is_head(gap.after.entry))) {
    places_[index].need = places_[gap.after.entry].need;
    places_[index].room = places_[gap.after.entry].room;
  }
  if (entry.partner >= 0 && previous(entry.partner) < 0) return true;
  const int rise = entry.kind == Kind::fall && entry.partner >= 0 ? entry.partner : index;
  count(index, places_[rise].joins ? 0 : entry.interval->amount);
  return entry.kind == Kind::exclusive || update_needs(entry.track, rise);
}

OrderGraph::Spot OrderGraph::spot_before(int index, int arm) {
  const int head = head_of(entries_[index], arm);
  const Ticks time = begin({index});
  const auto is_listed = [&](int hint) { return previous(hint) >= 0 && places_[hint].arm == arm; };
  Spot at{is_listed(hints_[index]) ? hints_[index] : hints_[head]};
  if (!is_listed(at.entry) || is_head(at.entry)) at.entry = next(head);
  if (period_ > 0 && !is_head(at.entry)) at.lap = static_cast<int>((time - begin(at)) / period_);
  while (!is_head(at.entry) && begin(at) > time) at = previous(at);
  while (!is_head(next(at).entry) && begin(next(at)) <= time) at = next(at);
  hints_[head] = hints_[index] = at.entry;
  return at;
}

bool OrderGraph::can_join(int index, int after) const {
  const Interval& own = *entries_[index].interval;
  if (own.batch < 0 || is_head(after) || entries_[after].interval->batch != own.batch) return false;
  Amount load = own.amount + entries_[after].interval->amount;
  while (places_[after].joins) load += entries_[after = previous(after)].interval->amount;
  const Track& track = tracks_[entries_[index].track];
  return track.limit->units(own.amount, load) <= (track.kind == Kind::exclusive
                                                      ? track.limit->capacity / track.arms
                                                      : places_[after].units);
}

bool OrderGraph::keeps_tubes(int index, Spot after) const {
  const int track = entries_[index].track;
  const auto siblings = visits_.find({track, tube_of(index)});
  if (siblings == visits_.end()) return true;
  // In a cycle, each period has new tubes.
  const auto visit = [&](Spot spot) {
    return std::pair(spot.lap - places_[spot.entry].lap, tube_of(spot.entry));
  };
  const std::pair own{0, tube_of(index)};
  if (visit(after) == own || visit(next(after)) == own) return true;
  if ((tube_of(after.entry) >= 0 && visit(after) == visit(next(after))) ||
      std::ranges::any_of(siblings->second, [&](int other) { return previous(other) >= 0; }))
    return false;
  const auto is_in_line = [&](int tube) {
    return are_in_line(project_, tracks_[track].limit->resource, own.second, tube);
  };
  for (const bool is_back : {true, false}) {
    Spot at = is_back ? after : next(after);
    for (const int first = at.entry; is_in_line(own.second) && !is_head(at.entry);) {
      if (is_in_line(tube_of(at.entry))) {
        if ((visit(at) < own) != is_back) return false;
        break;
      }
      at = is_back ? previous(at) : next(at);
      if (at.entry == first) break;
    }
  }
  return true;
}

bool OrderGraph::wait_for_room(int index) {
  const Entry& entry = entries_[index];
  for (const Ticks first = begin({index}); period_ == 0 || begin({index}) < first + period_;) {
    const Spot spot = spot_before(index);
    const Place& before = places_[spot.entry];
    if (period_ > 0 && (is_head(spot.entry) || before.need.entry < 0)) return true;
    Spot fall{before.need.entry, before.need.lap + spot.lap};
    for (Amount room = before.room; room < entry.interval->amount;
         room += places_[fall.entry].units) {
      fall = next(fall);
      if (is_head(fall.entry)) return false;
    }
    if (is_head(fall.entry) || end(fall) <= begin({index})) return true;
    if (!times_.push(entry.in.node, end(fall) - entry.in_offset, entries_[fall.entry].out.node))
      return false;
  }
  return false;
}

void OrderGraph::undo(const Mark& mark) {
  times_.undo(mark.times);
  period_ = mark.period;
  for (; count_of(old_places_) > mark.places; old_places_.pop_back())
    places_[old_places_.back().first] = old_places_.back().second;
}

void OrderGraph::keep() {
  old_places_.clear();
  kept_period_ = period_;
  times_.keep();
}

void OrderGraph::drop() {
  undo({.period = kept_period_});
  times_.drop();
}

}  // namespace samsp
