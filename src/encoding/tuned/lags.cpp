// If `to` has started by t, then `from` has started by t - lag.
#include <algorithm>

#include "encoding/tuned/families.hpp"

namespace samsp {

void write_lags(const Timeline& timeline, bool across_copies) {
  const Context& context = timeline.context();
  const Windows& windows = context.windows;
  open_arc_family(context.script, across_copies);
  context.for_each_arc(across_copies, [&](int from, int to, Time lag) {
    const Time last = std::min(windows.latest[to], windows.latest[from] + lag - 1);
    for (const Time time : timeline.times(windows.earliest[to], last)) {
      context.script.clause(
          {!timeline.started_by(to, time), timeline.started_by(from, time - lag)});
    }
  });
}

}  // namespace samsp
