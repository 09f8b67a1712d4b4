// A resource's uses as one sorted chain, built by merging the chains of its steps two by two.
//
// If all uses are equally long and equally heavy, and P fit at once, the limit holds exactly when
// use k + P starts after use k has ended. On a busy resource that chain has narrow windows: how
// late use k starts is how long the resource has stood idle. So the merges tie the idle time to the
// number of tests that have passed each step, whatever their types.
#pragma once

#include <utility>
#include <vector>

#include "presolve/analysis.hpp"

namespace samsp {

/// Flat nodes whose starts are sorted. Those of merged chains come after `@end`.
struct Chain {
  int first = 0;
  int stride = 1;
  int size = 0;

  int node(int k) const { return first + k * stride; }
  bool operator==(const Chain&) const = default;
};

/// A group and a step of it.
using GroupStep = std::pair<int, int>;

/// `whole` has the starts of `left` and `right`.
struct Merge {
  Chain whole;
  Chain left;
  Chain right;
  /// All that went into it, sorted.
  std::vector<GroupStep> steps;
};

/// Node k + `shift` of `to` starts at least `lag` after node k of `from`.
struct ChainArc {
  Chain from;
  Chain to;
  Ticks lag = 0;
  int shift = 0;
  const Cumulative* cumulative = nullptr;
};

struct MergedChains {
  const Cumulative* resource = nullptr;
  /// Each comes after those that it is made of.
  std::vector<Merge> merges;
  /// A cumulative that has arcs here needs no other statement of its limit.
  std::vector<ChainArc> arcs;

  bool replace(const Cumulative& cumulative) const;
};

/// It is a resource of several alike uses without packs.
bool can_merge(const Cumulative& cumulative);

/// `can_merge` must hold for the resource. A storage gets arcs too, if its stays are equally heavy
/// and both their beginnings and their ends turn out to be merged chains.
MergedChains merge_chains(const Project& project, const Analysis& analysis,
                          const Cumulative& resource);

}  // namespace samsp
