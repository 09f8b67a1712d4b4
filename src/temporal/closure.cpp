#include "temporal/closure.hpp"

#include <queue>

namespace samsp {

namespace {

struct Reach {
  /// The longest path to each node from any, and its last arc.
  std::vector<Work> times;
  std::vector<const Arc*> last;
  /// A node on or behind a cycle of positive length, or -1.
  int still_moving = -1;
};

/// The method of Bellman and Ford, on the arcs within one copy.
Reach relax_arcs(int nodes, const std::vector<Arc>& arcs, const Budget& budget) {
  Reach reach{std::vector<Work>(nodes), std::vector<const Arc*>(nodes)};
  for (int round = 0; round < nodes; ++round) {
    budget.check();
    reach.still_moving = -1;
    for (const Arc& arc : arcs) {
      const Work time = reach.times[arc.from] + arc.lag.count();
      if (arc.shift > 0 || time <= reach.times[arc.to]) continue;
      reach.times[arc.to] = time;
      reach.last[arc.to] = &arc;
      reach.still_moving = arc.to;
    }
    if (reach.still_moving < 0) break;
  }
  return reach;
}

}  // namespace

Closure::Closure(int nodes, const std::vector<Arc>& arcs, int depth, const Budget& budget)
    : nodes_(nodes), depth_(depth), lengths_(index(0, 0, depth + 1), no_path) {
  close_one_copy(arcs, budget);
  for (int shift = 1; shift <= depth && !contradictory_; ++shift) close_shift(shift, arcs, budget);
}

/// Continues a path that reaches `via` after `lead` along every path within that copy.
void Closure::extend(int from, int shift, Ticks lead, int via) {
  if (!is_path(lead)) return;
  Ticks* row = &lengths_[index(from, 0, shift)];
  const Ticks* onward = &lengths_[index(via, 0, 0)];
  for (int to = 0; to < nodes_; ++to) {
    if (is_path(onward[to])) row[to] = std::max(row[to], lead + onward[to]);
  }
}

void Closure::close_one_copy(const std::vector<Arc>& arcs, const Budget& budget) {
  const Reach reach = relax_arcs(nodes_, arcs, budget);
  contradictory_ = reach.still_moving >= 0;
  if (contradictory_) return;
  // Johnson's method: against these times no arc has negative slack, so Dijkstra's applies.
  std::vector<std::vector<std::pair<int, Ticks>>> slacks(nodes_);
  const auto time = [&](int node) { return Ticks(static_cast<std::int64_t>(reach.times[node])); };
  for (const Arc& arc : arcs) {
    if (arc.shift == 0)
      slacks[arc.from].emplace_back(arc.to, time(arc.to) - time(arc.from) - arc.lag);
  }
  std::priority_queue<std::pair<Ticks, int>> open;
  for (int from = 0; from < nodes_; ++from) {
    budget.check();
    Ticks* row = &lengths_[index(from, 0, 0)];
    row[from] = 0;
    for (open.emplace(0, from); !open.empty();) {
      const auto [length, node] = open.top();
      open.pop();
      if (length < row[node]) continue;
      for (const auto& [to, slack] : slacks[node]) {
        if (length - slack > row[to]) open.emplace(row[to] = length - slack, to);
      }
    }
    for (int to = 0; to < nodes_; ++to) {
      if (is_path(row[to])) row[to] += time(to) - time(from);
    }
  }
}

void Closure::close_shift(int shift, const std::vector<Arc>& arcs, const Budget& budget) {
  for (const Arc& arc : arcs) {
    if (arc.shift == 0 || arc.shift > shift) continue;
    budget.check();
    for (int from = 0; from < nodes_; ++from) {
      const Ticks lead = length(from, arc.from, shift - arc.shift) + arc.lag;
      if (lead > length(from, arc.to, shift)) extend(from, shift, lead, arc.to);
    }
  }
}

void Closure::add(const Arc& arc) {
  contradictory_ = contradictory_ || length(arc.to, arc.from) + arc.lag > 0;
  for (int from = 0; from < nodes_ && !contradictory_; ++from) {
    const Ticks lead = length(from, arc.from) + arc.lag;
    if (lead > length(from, arc.to)) extend(from, 0, lead, arc.to);
  }
}

Closure Closure::mirrored(const Group& group) const {
  Closure mirror = *this;
  for (int shift = 0; shift <= depth_; ++shift) {
    for (int from = 0; from < nodes_; ++from) {
      for (int to = 0; to < nodes_; ++to) {
        const Arc arc = samsp::mirrored(group, {from, to, length(from, to, shift)});
        mirror.lengths_[index(arc.from, arc.to, shift)] = is_path(arc.lag) ? arc.lag : no_path;
      }
    }
  }
  return mirror;
}

Arc mirrored(const Group& group, const Arc& arc) {
  const auto swapped = [&](int node) {
    return node < group.size() ? node : group.start() + group.end() - node;
  };
  return {swapped(arc.to), swapped(arc.from),
          arc.lag + group.duration(arc.to) - group.duration(arc.from), arc.shift};
}

std::vector<Arc> positive_cycle(int nodes, const std::vector<Arc>& arcs, const Budget& budget) {
  const Reach reach = relax_arcs(nodes, arcs, budget);
  const std::vector<const Arc*>& last = reach.last;
  int moved = reach.still_moving;
  if (moved < 0) return {};
  for (int i = 0; i < nodes; ++i) moved = last[moved]->from;
  std::vector<Arc> cycle{*last[moved]};
  while (cycle.back().from != moved) cycle.push_back(*last[cycle.back().from]);
  std::ranges::reverse(cycle);
  return cycle;
}

}  // namespace samsp
