#include "schedule/activity_network.hpp"

#include <numeric>
#include <set>
#include <utility>

namespace samsp {

ActivityNetwork::ActivityNetwork(const Project& project, const Analysis& analysis)
    : lags(project.activity_count),
      nodes(project.activity_count),
      start_(project.start()),
      owners_(project.end() + 1),
      lags_by_mode_(project.activity_count) {
  std::iota(owners_.begin(), owners_.end(), 0);
  const std::vector<std::vector<TrackInterval>> intervals = intervals_by_group(project, analysis);
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    add_ways(project, analysis, group, intervals[g]);
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (const Arc& arc : analysis.arcs[g]) {
        if (arc.shift == 0 && arc.from != group.end() && std::min(arc.from, arc.to) < group.size())
          add_lag(
              {project.node(group, copy, arc.from), project.node(group, copy, arc.to), arc.lag});
      }
    }
  }
  const std::vector<int> numbers = lags.cycle_structures();
  structures.resize(nodes.size());
  for (int activity = 0; activity < count_of(nodes); ++activity) {
    if (nodes[activity].ways == nullptr) continue;
    structures[nodes[activity].structure = numbers[activity]].push_back(activity);
    reset(activity);
  }
}

/// A stay from one activity to another is two reservations: one that never ends, and one that
/// gives.
void ActivityNetwork::add_ways(const Project& project, const Analysis& analysis, const Group& group,
                               const std::vector<TrackInterval>& intervals) {
  const std::vector<const Cumulative*> tracks = analysis.tracks();
  std::vector<std::vector<const TrackInterval*>> by_step(group.size());
  for (const TrackInterval& each : intervals) {
    if (each.begin) by_step[each.begin->step].push_back(&each);
    if (each.end) by_step[each.end->step].push_back(&each);
  }
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    if (step.marks_end) continue;
    std::set<const TrackInterval*> own(by_step[index].begin(), by_step[index].end());
    if (step.end_step >= 0)
      own.insert(by_step[step.end_step].begin(), by_step[step.end_step].end());
    std::vector<Way>& ways = ways_.emplace_back();
    for (const Step& mode : step.modes.empty() ? std::span(&step, 1) : std::span(step.modes)) {
      const auto offset = [&](const std::optional<Event>& event) {
        if (event && event->step == step.end_step) return mode.duration + event->offset;
        return event && event->step == index ? event->offset : forever;
      };
      Way way{&mode};
      way.allowed.add(project, step, mode);
      for (const TrackInterval* const interval : own) {
        const TrackInterval& each = *interval;
        const Span span{offset(each.begin), offset(each.end)};
        if (span.begin == span.end ||
            (!each.guard.always() && each.guard.option != count_of(ways)) ||
            (!each.end && is_budget(*tracks[each.track])))
          continue;
        const auto same = std::ranges::find_if(way.uses, [&](const auto& use) {
          return use.first.track == each.track && use.second.begin == span.begin &&
                 use.second.end == span.end;
        });
        if (same != way.uses.end())
          same->first.amount += each.amount;
        else
          way.uses.emplace_back(Reservation::of(each.track, each, span.end - span.begin), span);
      }
      ways.push_back(std::move(way));
    }
    for (int copy = 0; copy < group.copies(); ++copy) {
      const int activity = group.activity(copy, index);
      nodes[activity] = {&ways, step.decision < 0 ? -1 : group.first_decision + step.decision};
      if (step.end_step >= 0)
        owners_[nodes[activity].end = group.activity(copy, step.end_step)] = activity;
    }
  }
}

void ActivityNetwork::add_lag(const Arc& arc) {
  const int from = owners_[arc.from];
  const int to = owners_[arc.to];
  if (from >= start_ || to >= start_) return lags_by_mode_[std::min(from, to)].push_back({arc});
  const auto holds = [&](const Way& way) {
    return arc.lag <= way.step->duration * ((to != arc.to ? 1 : 0) - (from != arc.from ? 1 : 0));
  };
  if (from == to && std::ranges::all_of(*nodes[from].ways, holds)) return;
  const Lag lag{arc, lags.add_arc(from, to, arc.lag)};
  if (from != arc.from) lags_by_mode_[from].push_back(lag);
  if (to != arc.to) lags_by_mode_[to].push_back(lag);
}

void ActivityNetwork::reset(int activity) {
  Node& node = nodes[activity];
  node.release = node.tail = 0;
  node.latest = far_off;
  const auto offset = [&](int end) {
    return owners_[end] == end ? 0 : nodes[owners_[end]].duration();
  };
  for (const auto& [arc, place] : lags_by_mode_[activity]) {
    const Ticks lag = arc.lag + offset(arc.from) - offset(arc.to);
    if (arc.from == start_)
      node.release = std::max(node.release, lag);
    else if (arc.to == start_)
      node.latest = std::min(node.latest, -lag);
    else if (arc.to > start_)
      node.tail = std::max(node.tail, lag);
    else
      lags.set_lag(place, lag);
  }
}

void ActivityNetwork::choose(const std::vector<int>& options) {
  for (int activity = 0; activity < count_of(nodes) && !options.empty(); ++activity) {
    Node& node = nodes[activity];
    if (node.decision >= 0 && std::exchange(node.option, options[node.decision]) != node.option)
      reset(activity);
  }
}

}  // namespace samsp
