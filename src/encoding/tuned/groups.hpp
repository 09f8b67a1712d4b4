// The constraint groups of the tuned formulation, one file each.
#pragma once

#include "encoding/tuned/timeline.hpp"
#include "presolve/merged_windows.hpp"

namespace samsp {

/// The cumulative's limit at every time.
void write_capacity(Timeline& timeline, const Cumulative& cumulative);

/// The limit of a cumulative that the merged chains replace.
void write_merges(Timeline& timeline, const MergedChains& merged, const Cumulative& cumulative);
Work count_merge_clauses(const Windows& windows, Span relaxed, const MergedChains& merged);

/// What a cumulative has to do within the windows.
struct Workload {
  /// Each interval is cut to its shortest length, so that an overlong stay counts as waste.
  Cumulative cumulative;
  /// All of it lies in [first, last).
  Ticks first = 0;
  Ticks last = 0;
  /// The room in that span that the work leaves over.
  Amount slack = 0;
};

/// Empty unless the cumulative is small and mostly busy; only then do the two groups below pay.
std::optional<Workload> tight_workload(const Subject& subject, const Windows& windows,
                                       const Cumulative& cumulative);

/// Bounds how much of the cumulative may go unused.
void write_idle_budget(Timeline& timeline, const Workload& workload);

/// Bounds how far all groups together can be ahead of the clock, or behind it.
void write_progress(const Timeline& timeline, const Cumulative& cumulative,
                    const Workload& workload);

}  // namespace samsp
