#include "schedule/timetable.hpp"

#include <algorithm>
#include <tuple>

namespace samsp {

Timetable::Timetable(const Project& project, const Analysis& analysis) {
  for (const Cumulative* limit : analysis.tracks()) {
    Track& track = tracks_.emplace_back(Track{limit, limit->changeovers(project), limit->capacity});
    track.has_tubes = limit->has_tubes(project);
    track.lists_uses = track.changeovers != nullptr || limit->pack > 1 || track.has_tubes;
    if (track.lists_uses) track.arms.resize(limit->arms(project));
    if (track.arms.size() > 1) track.room = 1;
    for (const Interval& interval : limit->intervals) {
      if (!interval.begin && interval.end)
        track.room -= interval.amount * project.groups[interval.group].copies();
    }
  }
}

auto Timetable::after(const Uses& uses, Ticks time) -> Uses::const_iterator {
  return std::ranges::upper_bound(uses, time, {}, [](const Use& use) { return use.span.begin; });
}

std::optional<Amount> Timetable::Track::units_to_join(const Uses& uses, const Reservation& use,
                                                      Ticks time) const {
  if (use.batch < 0) return std::nullopt;
  Amount largest = 0;
  Amount total = 0;
  for (auto member = after(uses, time - 1); member != uses.end() && member->span.begin == time;
       ++member) {
    if (member->what.batch != use.batch) continue;
    largest = std::max(largest, member->what.amount);
    total += member->what.amount;
  }
  if (total == 0) return std::nullopt;
  return limit->units(std::max(largest, use.amount), total + use.amount) -
         limit->units(largest, total);
}

bool Timetable::Track::can_join(const Uses& uses, const Reservation& use, Ticks time) const {
  const std::optional<Amount> units = units_to_join(uses, use, time);
  if (!units || *units == 0) return units.has_value();
  Reservation more = use;
  more.amount = *units;
  return earliest_alone(uses, more, {time, time + use.length}) == time;
}

Ticks Timetable::next_pack(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  for (const Uses& uses : track.arms_for(use)) {
    for (auto other = after(uses, span.begin - 1);
         other != uses.end() && other->span.begin < span.end; ++other) {
      if (other->what.batch == use.batch && track.can_join(uses, use, other->span.begin))
        span.end = other->span.begin;
    }
  }
  return span.end;
}

Ticks Timetable::Track::earliest_alone(const Uses& uses, const Reservation& use, Span span) const {
  if (changeovers == nullptr)
    return load.first_fit(span.begin, span.end, use.length, room - use.amount);
  if (use.amount > room) return forever;
  for (auto next = after(uses, span.begin);; ++next) {
    const Ticks start = std::max(span.begin, ready_before(uses, next, use));
    if (next == uses.end() ||
        ready_after({{start, start + use.length}, use}, next->what) <= next->span.begin)
      return start;
  }
}

Ticks Timetable::earliest_by_all_rules(const Reservation& use, Span span) const {
  if (span.empty()) return span.begin;
  const Track& track = tracks_[use.track];
  if (span.begin < track.floor) span = {track.floor, track.floor + use.length};
  Ticks start = forever;
  for (const Uses& uses : track.arms_for(use))
    start = std::min(start, track.earliest_alone(uses, use, span));
  return use.batch >= 0 ? next_pack(use, {span.begin, start}) : start;
}

Ticks Timetable::fits_until(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  return track.load.excess_from(span.begin, span.end, track.room - use.amount);
}

Ticks Timetable::Track::latest_alone(const Uses& uses, const Reservation& use, Span span) const {
  const Span own{0, span.end - span.begin};
  for (auto next = after(uses, span.begin);; --next) {
    const Ticks start =
        next == uses.end()
            ? span.begin
            : std::min(span.begin, next->span.begin - ready_after({own, use}, next->what));
    if (next == uses.begin() && changeovers->initial < 0) return start;
    if (ready_before(uses, next, use) <= start) return start;
    if (next == uses.begin()) return -far_off;
  }
}

Ticks Timetable::latest(const Reservation& use, Span span) const {
  const Track& track = tracks_[use.track];
  const Ticks length = span.end - span.begin;
  if (span.empty() || span.end > far_off) return span.begin;
  if (use.amount > track.room && track.limit->is_bounded()) return -far_off;
  Ticks start = track.changeovers == nullptr ? span.begin : -far_off;
  for (Ticks end;
       start > -far_off && (end = fits_until(use, {start, start + length})) < start + length;)
    start = std::max(track.load.level_since(end) - length, -far_off);
  for (const Uses& uses : track.arms_for(use)) {
    if (track.changeovers != nullptr) start = std::max(start, track.latest_alone(uses, use, span));
    for (auto other = after(uses, span.begin);
         use.batch >= 0 && other != uses.begin() && (--other)->span.begin > start;) {
      if (track.can_join(uses, use, other->span.begin)) start = other->span.begin;
    }
  }
  return start;
}

/// One whose pack it joins, or else of those on which it fits the one that changes over least.
int Timetable::Track::arm_to_take(const Reservation& use, Span span) const {
  if (arms.size() == 1 || use.arm >= 0) return std::max(use.arm, 0);
  const auto fault = [&](const Uses& uses) {
    const auto next = after(uses, span.begin);
    const Ticks idle = next == uses.begin() ? 0 : next[-1].span.end;
    return std::tuple(!can_join(uses, use, span.begin), earliest_alone(uses, use, span),
                      ready_before(uses, next, use) - idle, -idle);
  };
  return static_cast<int>(std::ranges::min_element(arms, {}, fault) - arms.begin());
}

void Timetable::change(const Reservation& use, Span span, int sign) {
  Track& track = tracks_[use.track];
  Amount units = use.amount;
  if (track.lists_uses) {
    const auto find_in = [&](const Uses& uses) {
      const auto last = after(uses, span.begin);
      const auto found = std::find_if(after(uses, span.begin - 1), last, [&](const Use& each) {
        return each.span.end == span.end && each.what == use;
      });
      return found == last ? uses.end() : found;
    };
    const auto has_it = [&](const Uses& uses) { return find_in(uses) != uses.end(); };
    Uses& uses = sign > 0 ? track.arms[track.arm_to_take(use, span)]
                          : *std::ranges::find_if(track.arms, has_it);
    if (sign < 0) uses.erase(find_in(uses));
    units = track.units_to_join(uses, use, span.begin).value_or(use.amount);
    if (sign > 0) uses.insert(after(uses, span.begin), {span, use});
  }
  if (track.changeovers != nullptr) return;
  track.load.add(std::min(span.begin, span.end), std::max(span.begin, span.end),
                 span.empty() ? -sign * units : sign * units);
}

void Timetable::begin_tube() {
  for (Track& track : tracks_) {
    if (track.has_tubes && !track.arms[0].empty()) track.floor = track.arms[0].back().span.begin;
  }
}

void Timetable::forget_before(Ticks time) {
  for (Track& track : tracks_) {
    track.load.forget_before(time);
    for (Uses& uses : track.arms) {
      if (const auto next = after(uses, time - 1); next != uses.begin())
        uses.erase(uses.begin(), next - 1);
    }
  }
}

bool Timetable::is_valid() const {
  return std::ranges::all_of(tracks_, [&](const Track& track) {
    const auto clash = [&](const Use& first, const Use& next) {
      return first.span.begin != next.span.begin &&
             track.ready_after(first, next.what) > next.span.begin;
    };
    const auto is_smooth = [&](const Uses& uses) {
      return std::ranges::adjacent_find(uses, clash) == uses.end();
    };
    return track.changeovers != nullptr ? std::ranges::all_of(track.arms, is_smooth)
                                        : track.load.excess_from(0, forever, track.room) == forever;
  });
}

}  // namespace samsp
