#include "schedule/timetable.hpp"

#include <algorithm>

namespace samsp {

Timetable::Timetable(const Project& project, const Analysis& analysis) {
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
  if (track.changeovers == nullptr)
    return track.load.first_fit(span.begin, span.end, use.length, room);
  if (room < 0) return forever;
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
  const Ticks start = earliest_alone(use, span);
  return use.batch >= 0 ? next_pack(use, {span.begin, start}) : start;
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

void Timetable::change(const Reservation& use, Span span, int sign) {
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
    return track.changeovers != nullptr
               ? std::ranges::adjacent_find(track.uses, clash) == track.uses.end()
               : track.load.excess_from(0, forever, track.room) == forever;
  });
}

}  // namespace samsp
