#include "temporal/kept_order.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "support/invariant.hpp"
#include "support/tuning.hpp"
#include "temporal/arms.hpp"
#include "temporal/visits.hpp"

namespace samsp {

KeptOrder::KeptOrder(const Project& project, const Analysis& analysis, const Solution& schedule,
                     const std::vector<Role>& roles)
    : project_(project),
      times_(schedule.starts),
      allowed_(project.end() + 1),
      network_(project.end() + 1) {
  invariant(project.features.within(kept_order_supports), "only what has an order keeps it");
  times_.insert(times_.end(), {0, makespan_of(project, analysis.arcs, schedule.starts)});
  find_leaders(analysis);
  find_open_decisions(analysis, roles);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      if (roles.empty() || group.size() == 0 || roles[group.activity(copy, 0)] != Role::absent)
        add_test(group, copy, schedule.modes);
    }
  }
  for (const Arc& link : analysis.links) {
    if (roles.empty() || std::max(roles[link.from], roles[link.to]) != Role::absent)
      add_arc(point(link.from), point(link.to), link.lag);
  }
  for (const Cumulative* limit : analysis.tracks()) add_tracks(*limit, schedule, roles);
}

void KeptOrder::add_tracks(const Cumulative& limit, const Solution& schedule,
                           const std::vector<Role>& roles) {
  const int arms = limit.arms(project_);
  const Cumulative* own = &limit;
  if (arms > 1) {
    const auto is_there = [&](int activity) {
      return roles.empty() || roles[activity] != Role::absent;
    };
    choose_arms(project_, limit, schedule, is_there, arms_);
    own = &single_arms_.emplace_back(
        Cumulative{limit.kind, limit.id, 1, limit.pack, {}, false, false, limit.resource});
  }
  tracks_.insert(tracks_.end(), arms, Track{.cumulative = own, .rises = {{{project_.start()}}}});
  const std::span tracks = std::span(tracks_).last(arms);
  collect_uses(limit, tracks, schedule, roles);
  for (Track& track : tracks) {
    std::ranges::stable_sort(track.kept, {}, [&](const Use& use) {
      return std::pair(use.begin ? time_of(*use.begin) : -1, use.interval->batch);
    });
    join_packs(track);
    keep_order(track);
  }
}

void KeptOrder::find_leaders(const Analysis& analysis) {
  for (int node = 0; node <= project_.end(); ++node) leaders_.push_back({node});
  for (int g = 0; g < count_of(analysis.closures); ++g) {
    const Group& group = project_.groups[g];
    const Closure& closure = analysis.closures[g];
    for (int step = 0; step < group.size(); ++step) {
      int leader = 0;
      while (closure.length(leader, step) + closure.length(step, leader) != 0) ++leader;
      for (int copy = 0; copy < group.copies(); ++copy)
        leaders_[group.activity(copy, step)] = {group.activity(copy, leader),
                                                closure.length(leader, step)};
    }
  }
}

/// What a mode takes out of the level at time 0 cannot be freed.
void KeptOrder::find_open_decisions(const Analysis& analysis, const std::vector<Role>& roles) {
  is_open_.assign(project_.decision_count, !roles.empty());
  for (const Group& group : project_.groups) {
    for (int index = 0; index < group.size() && !roles.empty(); ++index) {
      const Step& step = group.steps[index];
      const auto is_freed = [&](int own) {
        return own < 0 || roles[group.activity(0, own)] == Role::freed;
      };
      if (step.decision >= 0 && !(is_freed(index) && is_freed(step.end_step)))
        is_open_[group.first_decision + step.decision] = false;
    }
  }
  for (const Cumulative& limit : analysis.modal) {
    for (const Interval& each : limit.intervals) {
      if (!each.begin && !each.guard.always()) is_open_[each.guard.decision] = false;
    }
  }
}

void KeptOrder::add_test(const Group& group, int copy, const Modes& modes) {
  const auto at = [&](int node) { return point(project_.node(group, copy, node)); };
  for (const Arc& arc : group.arcs) add_arc(at(arc.from), at(arc.to), arc.lag);
  for (int index = 0; index < group.size(); ++index) {
    const Step& step = group.steps[index];
    const bool is_shared = step.modes.empty() || is_open_[group.first_decision + step.decision];
    const Step& way = is_shared ? step : step.modes[modes[group.activity(copy, index)]];
    AllowedStarts& allowed = allowed_[at(index).node];
    allowed.add(project_, step, way, at(index).offset);
    if (!allowed.is_any_time()) network_.allowed(at(index).node) = &allowed;
    if (step.end_step < 0 || is_shared) continue;
    add_arc(at(index), at(step.end_step), way.duration);
    add_arc(at(step.end_step), at(index), -way.duration);
  }
}

void KeptOrder::add_arc(Point from, Point to, Ticks lag) {
  lag += from.offset - to.offset;
  if (from.node != to.node) network_.add_arc(from.node, to.node, lag);
  is_overloaded_ = is_overloaded_ || (from.node == to.node && lag > 0);
}

void KeptOrder::collect_uses(const Cumulative& limit, std::span<Track> tracks,
                             const Solution& schedule, const std::vector<Role>& roles) {
  for (const Interval& interval : limit.intervals) {
    const Group& group = project_.groups[interval.group];
    const Guard& guard = interval.guard;
    if (!guard.holds(group, schedule.modes) && !is_open_[guard.decision]) continue;
    for (int copy = 0; copy < group.copies(); ++copy) {
      Role role = Role::kept;
      const auto point_of = [&](const std::optional<Event>& event) -> std::optional<Point> {
        if (!event) return std::nullopt;
        if (!roles.empty()) role = std::max(role, roles[group.activity(copy, event->step)]);
        return point(group.activity(copy, event->step), event->offset);
      };
      const Use use{point_of(interval.begin), point_of(interval.end), &interval, interval.amount,
                    interval.amount};
      int arm = 0;
      if (tracks.size() > 1 && role != Role::absent) {
        // A freed mode may take an arm where the schedule's takes none.
        const int activity = group.activity(copy, interval.begin->step);
        arm = arms_.try_emplace({activity, limit.resource}, activity % count_of(tracks))
                  .first->second;
      }
      Track& track = tracks[arm];
      if (role == Role::freed) track.freed.push_back(use);
      if (role != Role::freed && !use.begin) track.rises[0].total += use.units;
      if (role == Role::kept) track.kept.push_back(use);
    }
  }
}

void KeptOrder::join_packs(Track& track) {
  if (track.cumulative->pack == 1) return;
  for (const Use& use : std::exchange(track.kept, {})) {
    Use* pack = track.kept.empty() ? nullptr : &track.kept.back();
    if (pack == nullptr || use.interval->batch < 0 ||
        use.interval->batch != pack->interval->batch ||
        time_of(*use.begin) != time_of(*pack->begin)) {
      track.kept.push_back(use);
      continue;
    }
    add_arc(*pack->begin, *use.begin);
    add_arc(*use.begin, *pack->begin);
    pack->load += use.load;
    pack->units = track.cumulative->units(std::max(pack->units, use.units), pack->load);
  }
}

void KeptOrder::keep_order(Track& track) {
  const Calendar* changeovers = track.cumulative->changeovers(project_);
  const Use* last = nullptr;
  for (const Use& use : track.kept) {
    if (use.begin) track.rises.push_back({*use.begin, use.units});
    if (use.end) track.falls.push_back({*use.end, use.units});
    if (changeovers != nullptr && last == nullptr)
      add_arc({project_.start()}, *use.begin, changeovers->opening(use.interval->from));
    if (changeovers != nullptr && last != nullptr)
      add_arc(*last->end, *use.begin,
              changeovers->changeover(last->interval->to, use.interval->from));
    last = &use;
  }
  std::ranges::stable_sort(track.falls, {}, [&](const Change& fall) { return time_of(fall.at); });
  for (std::vector<Change>* changes : {&track.rises, &track.falls}) {
    for (int k = 1; k < count_of(*changes); ++k) {
      (*changes)[k].total += (*changes)[k - 1].total;
      add_arc((*changes)[k - 1].at, (*changes)[k].at);
    }
  }
  auto fall = track.falls.begin();
  for (const Change& rise : track.rises) {
    const Amount excess = rise.total - track.cumulative->capacity;
    while (fall != track.falls.end() && fall->total < excess) ++fall;
    if (excess > 0 && fall == track.falls.end())
      is_overloaded_ = true;
    else if (excess > 0)
      add_arc(fall->at, rise.at);
  }
}

std::optional<std::vector<Ticks>> KeptOrder::settled(Direction direction, Ticks bound,
                                                     const Starts& bounds) const {
  const int sign = direction == Direction::forward ? 1 : -1;
  std::vector<Ticks> times(times_.size(), bound * sign);
  times[project_.start()] = 0;
  for (int activity = 0; activity < count_of(bounds); ++activity) {
    const auto [node, offset] = point(activity);
    times[node] = std::max(times[node], (bounds[activity] - offset) * sign);
  }
  std::vector<Ticks> potentials = times_;
  for (Ticks& time : potentials) time = time * sign;
  LongestPaths paths(network_, direction, std::move(times), std::move(potentials));
  if (is_overloaded_ || !paths.settle(project_.tuning->network_passes) ||
      paths.times()[project_.start()] != 0)
    return std::nullopt;
  times.clear();
  for (const auto& [node, offset] : leaders_) times.push_back(paths.times()[node] * sign + offset);
  return times;
}

std::optional<Starts> KeptOrder::earliest(const Starts& starts) const {
  std::optional<Starts> times = settled(Direction::forward, 0, starts);
  if (times) times->resize(project_.activity_count);
  return times;
}

Windows KeptOrder::windows(Ticks horizon, const Starts& earliest, const Starts& latest) const {
  auto first = settled(Direction::forward, 0, earliest);
  auto last = first ? settled(Direction::backward, horizon, latest) : std::nullopt;
  if (!last) return {.empty = true};
  const bool is_open = std::ranges::equal(*first, *last, std::less_equal());
  return {std::move(*first), std::move(*last), !is_open};
}

/// From its latest time, a node pushes just those whose windows do not imply the path.
std::vector<Arc> KeptOrder::paths_between(const std::vector<bool>& chosen, const Windows& windows,
                                          const Budget& budget) const {
  std::vector<Arc> arcs;
  LongestPaths paths(network_, Direction::forward, windows.earliest, windows.earliest);
  for (int from = 0; from < count_of(chosen); ++from) {
    if (!chosen[from]) continue;
    budget.check();
    std::set<int> reached;
    paths.push(from, windows.latest[from], [&](int node) {
      if (chosen[node]) reached.insert(node);
      return !chosen[node];
    });
    for (const int to : reached)
      arcs.push_back({from, to, paths.times()[to] - windows.latest[from]});
    paths.undo();
  }
  return arcs;
}

std::optional<Solution> left_shifted(const Project& project, const Analysis& analysis,
                                     Solution schedule, const std::vector<Role>& roles) {
  const KeptOrder order(project, analysis, schedule, roles);
  std::optional<Starts> starts = order.earliest();
  schedule.arms = order.arms();
  if (!starts) return std::nullopt;
  schedule.starts = std::move(*starts);
  // Sliding changes no order, and so cannot mend one.
  const auto is_there = [&](int activity) {
    return roles.empty() || roles[activity] != Role::absent;
  };
  if (!serves_tubes(project, schedule, is_there)) return std::nullopt;
  return schedule;
}

}  // namespace samsp
