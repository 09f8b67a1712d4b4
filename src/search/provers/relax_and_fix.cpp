// A relaxed model holds a wind-down that fits the horizon, which is the part that heuristics miss.
// This keeps the part of it that lies well clear of the relaxed span, asks for the stretch before
// that, and so works back to time 0.
#include <algorithm>

#include "search/provers/loops.hpp"

namespace samsp {
namespace {

/// Fixes what starts at `from` or later, and keeps all else before it.
Request keeping(Ticks horizon, const Starts& draft, Ticks from) {
  Request request{horizon, {}, draft, draft};
  for (int activity = 0; activity < count_of(draft); ++activity) {
    if (draft[activity] >= from) continue;
    request.earliest[activity] = 0;
    request.latest[activity] = from - 1;
  }
  return request;
}

}  // namespace

void relax_and_fix(const Oracle& oracle, Ticks test, Ticks reach) {
  const Tuning& tuning = oracle.tuning();
  const Stopwatch watch;
  const Ticks horizon = oracle.bounds.lower();
  const Ticks end = horizon + 1;
  const Ticks opening = test / 2 + 1;
  Starts draft(oracle.project().activity_count);
  Ticks kept_from = end;
  Ticks seen_from = end - reach;
  for (int setbacks = 0; watch.seconds() < tuning.fix_seconds && !oracle.bounds.settled();) {
    Request request = keeping(horizon, draft, kept_from);
    if (seen_from > 2 * opening) request.relaxed = {opening, seen_from};
    std::optional<Solution> next =
        oracle.ask(request, tuning.fix_seconds - watch.seconds()).solution;
    if (next && !request.relaxed.empty()) {
      draft = std::move(next->starts);
      kept_from = std::min(kept_from, seen_from + test);
      seen_from -= test;
      continue;
    }
    // What was kept leads nowhere: ask again for the same stretch, with less of it kept.
    if (kept_from >= end || ++setbacks > tuning.setbacks) return;
    kept_from = std::min(end, kept_from + opening);
  }
}

}  // namespace samsp
