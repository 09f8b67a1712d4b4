// If `to` has started by t, then `from` has started by t - lag.
#include <algorithm>

#include "encoding/tuned/groups.hpp"

namespace samsp {

void write_lag(const Timeline& timeline, int from, int to, Ticks lag) {
  const Windows& windows = timeline.context().windows;
  const Ticks last = std::min(windows.latest[to], windows.latest[from] + lag - 1);
  for (const Ticks time : timeline.times(windows.earliest[to], last)) {
    timeline.context().formula.clause(
        {!timeline.started_by(to, time), timeline.started_by(from, time - lag)});
  }
}

void write_lags(const Timeline& timeline, bool across_copies) {
  open_arc_group(timeline.context().formula, across_copies);
  timeline.context().for_each_arc(
      across_copies, [&](int from, int to, Ticks lag) { write_lag(timeline, from, to, lag); });
}

}  // namespace samsp
