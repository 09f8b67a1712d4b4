// Windows for merged chains, and what they say in turn about the chains that they are made of.
#pragma once

#include "presolve/merged_chains.hpp"
#include "temporal/windows.hpp"

namespace samsp {

/// Appends the windows of the merged nodes, and narrows all. Like `propagate`, it may stop short of
/// a fixed point. It takes time in the square of the longest chain.
void add_merged_windows(const Project& project, const Analysis& analysis,
                        const MergedChains& merged, Windows& windows);

/// How many of a chain's nodes have started by some time.
struct Tally {
  int least = 0;
  int most = 0;
};

Tally tally_at(const Windows& windows, const Chain& chain, Ticks time);

}  // namespace samsp
