// What placing one step does to the cumulatives' profiles.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"

namespace samsp {

/// A change of load, at times relative to the step's start. `to` may be `forever`.
struct Piece {
  int cumulative = 0;
  Ticks from = 0;
  Ticks to = 0;
  Amount amount = 0;
};

struct Footprint {
  /// They do not overlap on any cumulative.
  std::vector<Piece> pieces;
  /// Stays that this step begins or ends, of which the pieces book only the shortest length.
  std::vector<std::pair<int, const Interval*>> stays;
};

/// By group and step. With `book_shortest`, a stay is booked for its shortest length and extended
/// once its end is known, so a test can slip in ahead of others. Without, it is booked for good and
/// then cut short, which never needs a retry. Packs are not used.
std::vector<std::vector<Footprint>> footprints_of(const Project& project, const Analysis& analysis,
                                                  bool book_shortest);

}  // namespace samsp
