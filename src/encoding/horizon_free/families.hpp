// The constraint families of the horizon-free frame, one file each.
#pragma once

#include "encoding/horizon_free/differences.hpp"

namespace samsp {

/// Of two holds that cannot overlap, one ends before the other begins.
void write_disjunctions(Differences& differences);

/// The facility's limit wherever its load can rise: at time 0 and as each hold begins.
void write_peaks(Differences& differences, const Facility& facility);

/// The same for a resource with packs.
void write_packed_peaks(Differences& differences, const Facility& facility);

/// A disjunction keeps these two apart. A hold that may have no length excludes nothing.
inline bool kept_apart(const Facility& facility, const Hold& a, const Hold& b) {
  return a.length > 0 && b.length > 0 && facility.excludes(a, b);
}

}  // namespace samsp
