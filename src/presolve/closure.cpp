#include "presolve/closure.hpp"

namespace samsp {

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
  for (int node = 0; node < nodes_; ++node) lengths_[index(node, node, 0)] = 0;
  for (const Arc& arc : arcs) {
    Ticks& known = lengths_[index(arc.from, arc.to, 0)];
    if (arc.shift == 0) known = std::max(known, arc.lag);
  }
  for (int via = 0; via < nodes_; ++via) {
    budget.check();
    // Stopping at the first positive cycle keeps lengths from doubling until they overflow.
    contradictory_ = length(via, via) > 0;
    if (contradictory_) return;
    for (int from = 0; from < nodes_; ++from) extend(from, 0, length(from, via), via);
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
  std::vector<Work> reach(nodes);
  std::vector<const Arc*> last(nodes);
  int moved = -1;
  for (int round = 0; round < nodes; ++round) {
    budget.check();
    moved = -1;
    for (const Arc& arc : arcs) {
      if (reach[arc.from] + arc.lag.count() <= reach[arc.to]) continue;
      reach[arc.to] = reach[arc.from] + arc.lag.count();
      last[arc.to] = &arc;
      moved = arc.to;
    }
    if (moved < 0) return {};
  }
  for (int i = 0; i < nodes; ++i) moved = last[moved]->from;
  std::vector<Arc> cycle{*last[moved]};
  while (cycle.back().from != moved) cycle.push_back(*last[cycle.back().from]);
  std::ranges::reverse(cycle);
  return cycle;
}

}  // namespace samsp
