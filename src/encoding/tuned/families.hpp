// The constraint families of the tuned frame, one file each.
#pragma once

#include "encoding/tuned/timeline.hpp"
#include "presolve/merged_windows.hpp"

namespace samsp {

/// One binary clause per time.
void write_lag(const Timeline& timeline, int from, int to, Time lag);
void write_lags(const Timeline& timeline, bool across_copies);

/// The facility's limit at every time.
void write_capacity(Timeline& timeline, const Facility& facility);

/// The limit of a facility that the merged chains replace.
void write_merges(Timeline& timeline, const MergedChains& merged, const Facility& facility);
Work count_merge_clauses(const Windows& windows, Span gap, const MergedChains& merged);

/// What a facility has to do within the windows.
struct Workload {
  /// Each hold is cut to its shortest length, so that an overlong stay counts as waste.
  Facility facility;
  /// All of it lies in [first, last).
  Time first = 0;
  Time last = 0;
  /// The room in that span that the work leaves over.
  Amount slack = 0;
};

/// Empty unless the facility is small and mostly busy; only then do the two families below pay.
std::optional<Workload> tight_workload(const Subject& subject, const Windows& windows,
                                       const Facility& facility);

/// Bounds how much of the facility may go unused.
void write_idle_budget(Timeline& timeline, const Workload& workload);

/// Bounds how far all groups together can be ahead of the clock, or behind it.
void write_progress(const Timeline& timeline, const Facility& facility, const Workload& workload);

}  // namespace samsp
