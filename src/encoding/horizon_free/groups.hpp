// The constraint groups of the horizon-free formulation, one file each.
#pragma once

#include "encoding/horizon_free/differences.hpp"

namespace samsp {

/// Of two intervals that cannot overlap, one ends before the other begins.
void write_disjunctions(Differences& differences);

/// The cumulative's limit wherever its load can rise: at time 0 and as each interval begins. A
/// `stride` above 1 writes only one in so many, as a sample of the size.
void write_peaks(Differences& differences, const Cumulative& cumulative, int stride);

/// Its intervals are all bounded, equally heavy and without guards, and enough fit at once for
/// ranks to pay. The configuration does not ask for a sum.
bool has_ranks(const Subject& subject, const Cumulative& cumulative);
/// Its limit as arcs between its beginnings and its ends, each taken in order of time.
void write_ranks(Differences& differences, const Cumulative& cumulative);

/// Like `write_peaks`, for a resource with packs.
void write_packed_peaks(Differences& differences, const Cumulative& cumulative, int stride);

/// A disjunction keeps these two apart. An interval that may have no length excludes nothing.
inline bool kept_apart(const Cumulative& cumulative, const Interval& a, const Interval& b) {
  return a.length > 0 && b.length > 0 && cumulative.excludes(a, b);
}

}  // namespace samsp
