#include "presolve/merged_windows.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// The k-th start of the whole lies between the k-th of its parts' earliest and latest starts.
void narrow_whole(const Merge& merge, Windows& windows) {
  const auto sorted = [&](const std::vector<Ticks>& bounds) {
    std::vector<Ticks> times;
    for (const Chain& part : {merge.left, merge.right}) {
      for (int k = 0; k < part.size; ++k) times.push_back(bounds[part.node(k)]);
    }
    std::ranges::sort(times);
    return times;
  };
  const std::vector<Ticks> earliest = sorted(windows.earliest);
  const std::vector<Ticks> latest = sorted(windows.latest);
  for (int k = 0; k < merge.whole.size; ++k) {
    const int node = merge.whole.node(k);
    windows.earliest[node] = std::max(windows.earliest[node], earliest[k]);
    windows.latest[node] = std::min(windows.latest[node], latest[k]);
  }
}

/// The later of the part's node i and the other's node j is no earlier than node i + j + 1 of the
/// whole, and the earlier of them no later than node i + j.
void narrow_part(const Chain& whole, const Chain& part, const Chain& other, Windows& windows) {
  std::vector<Ticks>& earliest = windows.earliest;
  std::vector<Ticks>& latest = windows.latest;
  for (int i = 0; i < part.size; ++i) {
    Ticks early = std::max(earliest[part.node(i)], earliest[whole.node(i)]);
    Ticks late = std::min(latest[part.node(i)], latest[whole.node(i + other.size)]);
    for (int j = 0; j < other.size; ++j) {
      const Ticks floor = earliest[whole.node(i + j + 1)];
      const Ticks ceiling = latest[whole.node(i + j)];
      if (latest[other.node(j)] < floor) early = std::max(early, floor);
      if (earliest[other.node(j)] > ceiling) late = std::min(late, ceiling);
    }
    earliest[part.node(i)] = early;
    latest[part.node(i)] = late;
  }
}

void follow_chain_arc(const ChainArc& arc, Windows& windows) {
  const int count = arc.to.size - arc.shift;
  for (int k = 0; k < count; ++k) {
    const int opposite = count - 1 - k;
    Ticks& early = windows.earliest[arc.to.node(k + arc.shift)];
    Ticks& late = windows.latest[arc.from.node(opposite)];
    early = std::max(early, windows.earliest[arc.from.node(k)] + arc.lag);
    late = std::min(late, windows.latest[arc.to.node(opposite + arc.shift)] - arc.lag);
  }
}

}  // namespace

void add_merged_windows(const Project& project, const Analysis& analysis,
                        const MergedChains& merged, Windows& windows) {
  const int most_rounds = window_rounds;
  if (merged.merges.empty() || windows.empty) return;
  const Chain& last = merged.merges.back().whole;
  const Ticks horizon = windows.latest[project.end()];
  windows.earliest.resize(last.node(last.size), 0);
  windows.latest.resize(last.node(last.size), horizon);
  for (int round = 0; round < most_rounds && !windows.empty; ++round) {
    const Windows before = windows;
    for (const Merge& merge : merged.merges) narrow_whole(merge, windows);
    for (const ChainArc& arc : merged.arcs) follow_chain_arc(arc, windows);
    for (auto merge = merged.merges.rbegin(); merge != merged.merges.rend(); ++merge) {
      narrow_part(merge->whole, merge->left, merge->right, windows);
      narrow_part(merge->whole, merge->right, merge->left, windows);
    }
    propagate(project, analysis, windows, {});
    if (windows.earliest == before.earliest && windows.latest == before.latest) break;
  }
}

Tally tally_at(const Windows& windows, const Chain& chain, Ticks time) {
  const auto reached = [&](const std::vector<Ticks>& bounds) {
    return prefix_length(chain.size, [&](int k) { return bounds[chain.node(k)] <= time; });
  };
  return {reached(windows.latest), reached(windows.earliest)};
}

}  // namespace samsp
