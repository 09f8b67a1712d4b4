#include "schedule/timetable.hpp"

#include <algorithm>

namespace samsp {

Timetable::Timetable(const Project& project, const Analysis& analysis, Ticks period)
    : period_(period) {
  for (const Cumulative* limit : analysis.tracks()) {
    Track& track = tracks_.emplace_back(Track{limit, limit->changeovers(project), limit->capacity});
    track.lists_uses = track.changeovers != nullptr || limit->pack > 1;
    for (const Interval& interval : limit->intervals) {
      if (!interval.begin && interval.end)
        track.room -= interval.amount * project.groups[interval.group].copies();
    }
  }
}

auto Timetable::Track::after(Ticks time) const -> std::vector<Use>::const_iterator {
  return std::ranges::upper_bound(uses, time, {}, [](const Use& use) { return use.span.begin; });
}

std::optional<Amount> Timetable::Track::units_to_join(const Reservation& use, Ticks time) const {
  if (use.batch < 0) return std::nullopt;
  Amount largest = 0;
  Amount total = 0;
  for (auto member = after(time - 1); member != uses.end() && member->span.begin == time;
       ++member) {
    if (member->what.batch != use.batch) continue;
    largest = std::max(largest, member->what.amount);
    total += member->what.amount;
  }
  if (total == 0) return std::nullopt;
  return limit->units(std::max(largest, use.amount), total + use.amount) -
         limit->units(largest, total);
}

bool Timetable::can_join(const Reservation& use, Ticks time) const {
  const Track& track = tracks_[use.track];
  const std::optional<Amount> units = track.units_to_join(use, time);
  if (!units || *units == 0) return units.has_value();
  Reservation more = use;
  more.amount = *units;
  return earliest_alone(more, {time, time + use.length}) == time;
}

Ticks Timetable::next_pack(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  for (auto other = track.after(span.begin - 1);
       other != track.uses.end() && other->span.begin < span.end; ++other) {
    if (other->what.batch == use.batch && can_join(use, other->span.begin))
      return other->span.begin;
  }
  return span.end;
}

Ticks Timetable::earliest_alone(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  const Amount room = track.room - use.amount;
  if (track.changeovers == nullptr) {
    const std::int64_t turns = period_ > 0 ? (span.end - span.begin) / period_ : 0;
    if (turns == 0) return track.load.first_fit(span.begin, span.end, use.length, room);
    // It meets its own repetitions: so many everywhere, and one more for the rest of its length.
    if (Work{turns - 1} * use.amount > limits::value ||
        track.load.excess_from(0, period_, room - (turns - 1) * use.amount) < period_)
      return forever;
    const Ticks rest = phase(span.end - span.begin);
    return track.load.first_fit(span.begin, span.begin + rest, rest, room - turns * use.amount);
  }
  const Ticks alone = track.ready_after({{0, use.length}, use}, use);
  if (room < 0 || (period_ > 0 && track.uses.empty() && alone > period_)) return forever;
  for (auto next = track.after(span.begin);; ++next) {
    Ticks start = span.begin;
    if (next != track.uses.begin()) start = std::max(start, track.ready_after(next[-1], use));
    if (next == track.uses.end() ||
        track.ready_after({{start, start + use.length}, use}, next->what) <= next->span.begin)
      return start;
  }
}

Ticks Timetable::earliest_by_all_rules(const Reservation& use, Span span) const {
  if (span.empty()) return span.begin;
  const Ticks shift = period_ > 0 ? span.begin - phase(span.begin) : 0;
  span = {span.begin - shift, span.end - shift};
  Ticks start = earliest_alone(use, span);
  if (use.batch >= 0) start = next_pack(use, {span.begin, start});
  return period_ > 0 && start >= span.begin + period_ ? forever : start + shift;
}

Ticks Timetable::fits_until(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  return track.load.excess_from(span.begin, span.end, track.room - use.amount);
}

Ticks Timetable::latest(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  const Ticks length = span.end - span.begin;
  if (span.empty() || span.end > far_off) return span.begin;
  if (use.amount > track.room && track.limit->is_bounded()) return -far_off;
  Ticks start = span.begin;
  if (track.changeovers == nullptr) {
    for (Ticks end;
         start > -far_off && (end = fits_until(use, {start, start + length})) < start + length;)
      start = std::max(track.load.level_since(end) - length, -far_off);
  } else {
    for (auto next = track.after(span.begin);; --next) {
      if (next != track.uses.end())
        start = std::min(span.begin,
                         next->span.begin - track.ready_after({{0, length}, use}, next->what));
      if (next == track.uses.begin() || track.ready_after(next[-1], use) <= start) break;
    }
  }
  for (auto other = track.after(span.begin);
       use.batch >= 0 && other != track.uses.begin() && (--other)->span.begin > start;) {
    if (can_join(use, other->span.begin)) return other->span.begin;
  }
  return start;
}

void Timetable::change_once(const Reservation& use, Span span, int sign) {
  Track& track = tracks_[use.track];
  if (track.lists_uses && sign < 0)
    track.uses.erase(
        std::find_if(track.after(span.begin - 1), track.uses.cend(), [&](const Use& each) {
          return each.span.end == span.end && each.what.batch == use.batch &&
                 each.what.amount == use.amount;
        }));
  const Amount units =
      use.batch < 0 ? use.amount : track.units_to_join(use, span.begin).value_or(use.amount);
  if (track.lists_uses && sign > 0) track.uses.insert(track.after(span.begin), {span, use});
  if (track.changeovers != nullptr) return;
  track.load.add(std::min(span.begin, span.end), std::max(span.begin, span.end),
                 span.empty() ? -sign * units : sign * units);
}

void Timetable::change(const Reservation& use, Span span, int sign) {
  if (period_ == 0) return change_once(use, span, sign);
  const Ticks length = span.end - span.begin;
  const std::int64_t turns = divide_down(length.count(), period_.count());
  // What meets its own repetitions is in no pack, since its whole turns count everywhere.
  Reservation rest = use;
  if (turns != 0 && tracks_[use.track].changeovers == nullptr) {
    tracks_[use.track].load.add(-forever, forever, sign * use.amount * turns);
    rest.batch = -1;
    span.end = span.begin + phase(length);
  }
  for (int turn = -1; turn <= 2; ++turn) {
    const Ticks shift = phase(span.begin) - span.begin + period_ * turn;
    change_once(rest, {span.begin + shift, span.end + shift}, sign);
  }
}

void Timetable::forget_before(Ticks time) {
  for (Track& track : tracks_) {
    track.load.forget_before(time);
    if (const auto next = track.after(time - 1); next != track.uses.begin())
      track.uses.erase(track.uses.begin(), next - 1);
  }
}

bool Timetable::is_valid() const {
  return std::ranges::all_of(tracks_, [&](const Track& track) {
    const auto clash = [&](const Use& first, const Use& next) {
      return first.span.begin != next.span.begin &&
             track.ready_after(first, next.what) > next.span.begin;
    };
    const Ticks end = period_ > 0 ? period_ : forever;
    return track.changeovers != nullptr
               ? std::ranges::adjacent_find(track.uses, clash) == track.uses.end()
               : track.load.excess_from(0, end, track.room) == end;
  });
}

}  // namespace samsp
