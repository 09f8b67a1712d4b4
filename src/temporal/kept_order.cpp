#include "temporal/kept_order.hpp"

#include <algorithm>
#include <queue>

#include "support/invariant.hpp"

namespace samsp {

KeptOrder::KeptOrder(const Project& project, const Analysis& analysis, const Starts& schedule,
                     const std::vector<bool>& freed)
    : project_(project),
      times_(schedule),
      successors_(project.end() + 1),
      predecessors_(project.end() + 1) {
  invariant(project.features.within(kept_order_supports), "only what has an order keeps it");
  times_.insert(times_.end(), {0, makespan_of(project, analysis.arcs, schedule)});
  find_leaders(analysis);
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies(); ++copy) {
      for (const Arc& arc : group.arcs) {
        add_arc(point(project.node(group, copy, arc.from), arc.lag),
                point(project.node(group, copy, arc.to)));
      }
    }
  }
  std::vector<bool> freed_nodes(times_.size());
  for (int activity = 0; activity < count_of(freed); ++activity)
    if (freed[activity]) freed_nodes[point(activity).node] = true;
  for (const Cumulative& cumulative : analysis.cumulatives)
    if (cumulative.kind != Cumulative::Kind::implied) add_track(cumulative, freed_nodes);
}

void KeptOrder::find_leaders(const Analysis& analysis) {
  for (int node = 0; node <= project_.end(); ++node) leaders_.push_back({node});
  for (int g = 0; g < count_of(project_.groups); ++g) {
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

void KeptOrder::add_arc(Point from, Point to) {
  const Ticks lag = from.offset - to.offset;
  invariant(times_[from.node] + lag <= times_[to.node], "a schedule obeys its own order");
  if (from.node == to.node) return;
  successors_[from.node].push_back({to.node, lag});
  predecessors_[to.node].push_back({from.node, lag});
}

void KeptOrder::add_track(const Cumulative& cumulative, const std::vector<bool>& freed) {
  Track& track = tracks_.emplace_back(Track{&cumulative, {{{project_.start()}}}});
  for (const Interval& interval : cumulative.intervals) {
    const Group& group = project_.groups[interval.group];
    for (int copy = 0; copy < group.copies(); ++copy) {
      const auto point_of = [&](const std::optional<Event>& event) -> std::optional<Point> {
        if (!event) return std::nullopt;
        return point(group.activity(copy, event->step), event->offset);
      };
      const std::optional<Point> begin = point_of(interval.begin);
      const std::optional<Point> end = point_of(interval.end);
      if ((begin && freed[begin->node]) || (end && freed[end->node])) {
        track.freed.push_back({begin, end, &interval});
        continue;
      }
      (begin ? track.rises.emplace_back(Change{*begin}) : track.rises[0]).total += interval.amount;
      if (end) track.falls.push_back({*end, interval.amount});
    }
  }
  for (std::vector<Change>* changes : {&track.rises, &track.falls}) {
    std::ranges::stable_sort(*changes, {}, [&](const Change& change) {
      return times_[change.at.node] + change.at.offset;
    });
    for (int k = 1; k < count_of(*changes); ++k) {
      (*changes)[k].total += (*changes)[k - 1].total;
      add_arc((*changes)[k - 1].at, (*changes)[k].at);
    }
  }
  auto fall = track.falls.begin();
  for (const Change& rise : track.rises) {
    if (rise.total <= cumulative.capacity) continue;
    while (fall != track.falls.end() && rise.total - fall->total > cumulative.capacity) ++fall;
    invariant(fall != track.falls.end(), "a valid schedule makes room for each beginning");
    add_arc(fall->at, rise.at);
  }
}

/// Dijkstra's algorithm. The schedule obeys every arc, so against its times no arc gains anything.
void KeptOrder::carry(std::vector<Ticks>& times, int sign) const {
  const auto lead = [&](int node) { return (times[node] - times_[node]) * sign; };
  std::priority_queue<std::pair<Ticks, int>> queue;
  for (int node = 0; node < count_of(times); ++node) queue.emplace(lead(node), node);
  while (!queue.empty()) {
    const auto [queued, node] = queue.top();
    queue.pop();
    if (queued != lead(node)) continue;
    for (const Link& link : (sign > 0 ? successors_ : predecessors_)[node]) {
      const Ticks time = times[node] + link.lag * sign;
      if (time * sign <= times[link.node] * sign) continue;
      times[link.node] = time;
      queue.emplace(lead(link.node), link.node);
    }
  }
}

Windows KeptOrder::windows(Ticks horizon, const Starts& earliest, const Starts& latest) const {
  Windows windows{std::vector<Ticks>(times_.size()), std::vector<Ticks>(times_.size(), horizon)};
  windows.latest[project_.start()] = 0;
  for (int activity = 0; activity < count_of(earliest); ++activity) {
    const auto [node, offset] = point(activity);
    windows.earliest[node] = std::max(windows.earliest[node], earliest[activity] - offset);
    windows.latest[node] = std::min(windows.latest[node], latest[activity] - offset);
  }
  carry(windows.earliest, 1);
  carry(windows.latest, -1);
  for (int node = 0; node < count_of(times_); ++node) {
    windows.earliest[node] = windows.earliest[point(node).node] + point(node).offset;
    windows.latest[node] = windows.latest[point(node).node] + point(node).offset;
    windows.empty = windows.empty || windows.earliest[node] > windows.latest[node];
  }
  return windows;
}

Starts KeptOrder::earliest_from(const Starts& starts) const {
  Starts times = starts;
  times.resize(times_.size());
  carry(times, 1);
  for (int node = 0; node < count_of(starts); ++node)
    times[node] = times[point(node).node] + point(node).offset;
  times.resize(starts.size());
  return times;
}

std::vector<Arc> KeptOrder::paths_between(const std::vector<bool>& chosen, const Windows& windows,
                                          const Budget& budget) const {
  std::vector<Arc> arcs;
  std::vector<Ticks> lengths(times_.size(), no_path);
  std::vector<int> reached;
  std::priority_queue<std::pair<Ticks, int>> queue;
  for (int from = 0; from < count_of(chosen); ++from) {
    if (!chosen[from]) continue;
    budget.check();
    lengths[from] = 0;
    reached = {from};
    for (queue.emplace(-times_[from], from); !queue.empty();) {
      const auto [queued, node] = queue.top();
      queue.pop();
      if (queued != lengths[node] - times_[node]) continue;
      if (node != from && chosen[node]) {
        arcs.push_back({from, node, lengths[node]});
        continue;
      }
      for (const Link& link : successors_[node]) {
        const Ticks length = lengths[node] + link.lag;
        if (length <= lengths[link.node] ||
            windows.latest[from] + length <= windows.earliest[link.node])
          continue;
        lengths[link.node] = length;
        reached.push_back(link.node);
        queue.emplace(length - times_[link.node], link.node);
      }
    }
    for (const int node : reached) lengths[node] = no_path;
  }
  return arcs;
}

}  // namespace samsp
