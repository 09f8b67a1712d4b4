// A test as placement sees it: blocks of steps that move as one, and what they claim.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"

namespace samsp::order {

/// `offset` after the start of a block.
struct Mark {
  int block = 0;
  Ticks offset = 0;
};

/// An interval, or with no amount a stretch that must be free of breaks. One that never ends has an
/// end that is `forever` after its beginning.
struct Claim {
  int cumulative = 0;
  Amount amount = 0;
  /// The load that may be there already.
  Amount room = 0;
  Mark begin;
  Mark end;
  Ticks length = 0;
  /// An earlier claim of the test on the same cumulative may overlap it.
  bool crowded = false;
  /// It is a use of a resource with changeovers, which `cumulative` then is the index of.
  bool sequenced = false;
  int from = 0;
  int to = 0;

  bool rigid() const { return begin.block == end.block; }
};

/// The end of an interval that began before time 0.
struct Relief {
  int cumulative = 0;
  Amount amount = 0;
  Mark from;
};

struct Block {
  Ticks release = 0;
  /// The latest start.
  Ticks deadline = 0;
  /// From its start to `@end`, and to the end of its last step.
  Ticks tail = 0;
  Ticks length = 0;
  /// It begins a stay and ends none, so starting it early only takes up room.
  bool fills = false;
};

struct Outline {
  /// In the order of their earliest starts, as the claims are.
  std::vector<Block> blocks;
  std::vector<Mark> steps;
  std::vector<Claim> claims;
  std::vector<Relief> reliefs;
  std::vector<std::pair<Mark, PeriodicWindow>> clocks;
  /// For each pair of blocks, the least time from the start of one to that of the other.
  std::vector<Ticks> lags;

  int size() const { return count_of(blocks); }
  Ticks lag(int from, int to) const { return lags[from * size() + to]; }
};

/// The index of a resource's breaks among the profiles, which begin with those of the cumulatives.
inline int breaks_profile(const Analysis& analysis, int resource) {
  return count_of(analysis.cumulatives) + resource;
}

/// By group, none of which has modes. Two intervals of a test that cannot overlap get a fixed
/// order, where the lags allow one, so some schedules are out of reach.
std::vector<Outline> outlines_of(const Project& project, const Analysis& analysis,
                                 const Budget& budget);

}  // namespace samsp::order
