#include "encoding/level.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace samsp {

std::pair<int, int> copies_between(const Subject& subject, const Windows& windows,
                                   const Interval& interval, Ticks earliest, Ticks latest) {
  const auto over = [&](int copy) {
    return interval.end &&
           windows.latest[subject.activity(interval, *interval.end, copy)] + interval.end->offset <=
               earliest;
  };
  const auto may_begin = [&](int copy) {
    return !interval.begin || windows.earliest[subject.activity(interval, *interval.begin, copy)] +
                                      interval.begin->offset <=
                                  latest;
  };
  return {prefix_length(subject.copies(interval), over),
          prefix_length(subject.copies(interval), may_begin)};
}

std::string span_name(const Context& context, const Interval& interval) {
  const Group& group = context.project.groups[interval.group];
  const std::string guard = guard_name(context, interval.guard);
  const auto chain = [&](const Event& event) {
    return context.names.chain(interval.group, event.step);
  };
  if (!interval.bounded()) {
    const Event& event = interval.begin ? *interval.begin : interval.end.value();
    return fmt::format("{}.{}.into.{}{}", interval.begin ? "since" : "until", event.offset.count(),
                       chain(event), guard);
  }
  const Event& begin = *interval.begin;
  const Event& end = *interval.end;
  const bool whole = begin.offset == 0 && end.offset == group.duration(end.step);
  if (whole && group.end_of(begin.step).step == end.step) return "running." + chain(begin) + guard;
  if (begin.step == end.step)
    return fmt::format("within.{}.{}.of.{}{}", begin.offset.count(), end.offset.count(),
                       chain(begin), guard);
  return fmt::format("{}.{}.{}{}", whole ? "stay" : "between", chain(begin), chain(end), guard);
}

Level::Level(const Context& context, const Interval& interval, const Moment& moment,
             const std::function<std::string()>& stem) {
  const auto [first, last] =
      copies_between(context, context.windows, interval, moment.earliest, moment.latest);
  for (int copy = first; copy < last; ++copy) {
    const auto reached = [&](const std::optional<Event>& event, bool otherwise) {
      return event ? moment.reached(context.activity(interval, *event, copy), event->offset)
                   : Lit::constant(otherwise);
    };
    begun_.push_back(reached(interval.begin, true));
    ended_.push_back(reached(interval.end, false));
  }
  const Lit guard = context.holds(interval.guard);
  std::vector<std::pair<Lit, Lit>> ways;
  for (int count = 1; count <= std::min(interval.most_at_once, count_of(begun_)); ++count) {
    ways.clear();
    for (int k = 0; k + count <= count_of(begun_) && !ended(k - 1).is_false(); ++k) {
      const bool impossible = begun(k + count - 1).is_false() || ended(k).is_true();
      const bool covered = begun(k + count).is_true() && !ended(k).is_false();
      if (!impossible && !covered) ways.emplace_back(begun(k + count - 1), !ended(k));
    }
    if (ways.empty()) break;
    if (ways[0].first.is_true() && ways[0].second.is_true() && !guard.is_true()) {
      at_least_.push_back(guard);
      continue;
    }
    if (ways.size() == 1 && guard.is_true() &&
        (ways[0].first.is_true() || ways[0].second.is_true())) {
      at_least_.push_back(ways[0].first.is_true() ? ways[0].second : ways[0].first);
      continue;
    }
    Formula& formula = context.formula;
    const Lit level = interval.most_at_once == 1 ? formula.declare_bool(stem())
                                                 : formula.declare_bool(stem(), {count});
    for (const auto& [came, stays] : ways) formula.clause({!guard, !came, !stays, level});
    at_least_.push_back(level);
    loose_.push_back(count);
  }
}

Lit Level::begun(int index) const {
  return index < count_of(begun_) ? begun_[index] : Lit::constant(false);
}

Lit Level::ended(int index) const { return index < 0 ? Lit::constant(true) : ended_[index]; }

void Level::make_exact(Formula& formula) {
  for (const int count : loose_) {
    for (int k = 0; k + count <= count_of(begun_) + 1; ++k) {
      formula.clause({!at_least(count), !ended(k - 1), begun(k + count - 1)});
    }
  }
  loose_.clear();
}

Addend Level::times(Amount weight) const {
  Addend addend;
  for (const Lit literal : at_least_) addend.push_back({weight * (count_of(addend) + 1), literal});
  return addend;
}

}  // namespace samsp
