// The constraint groups of the horizon-free formulation, one file each.
#pragma once

#include "encoding/horizon_free/differences.hpp"

namespace samsp {

/// Of two intervals that cannot overlap, one ends before the other begins.
void write_disjunctions(Differences& differences);

/// The cumulative's limit wherever its load can rise: at time 0 and as each interval begins.
void write_peaks(Differences& differences, const Cumulative& cumulative);

/// The same for a resource with packs.
void write_packed_peaks(Differences& differences, const Cumulative& cumulative);

/// A disjunction keeps these two apart. An interval that may have no length excludes nothing.
inline bool kept_apart(const Cumulative& cumulative, const Interval& a, const Interval& b) {
  return a.length > 0 && b.length > 0 && cumulative.excludes(a, b);
}

}  // namespace samsp
