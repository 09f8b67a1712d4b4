// A relaxed model holds a wind-down that fits the horizon, which is the part that heuristics miss.
// The dive keeps the part of it that lies well clear of the gap, asks for the stretch before that,
// and so works back to time 0.
#include <algorithm>

#include "presolve/analysis.hpp"
#include "search/loops.hpp"

namespace samsp {

namespace {

/// Fixes what starts at `from` or later, and keeps all else before it.
Focus keeping(const Starts& sketch, Time from) {
  Focus focus{{}, sketch, sketch};
  for (int activity = 0; activity < count_of(sketch); ++activity) {
    if (sketch[activity] >= from) continue;
    focus.earliest[activity] = 0;
    focus.latest[activity] = from - 1;
  }
  return focus;
}

}  // namespace

void dive(const Asker& asker, Time reach) {
  constexpr double most_seconds = 25;
  constexpr int most_setbacks = 3;
  const Stopwatch watch;
  const Standing& standing = asker.standing;
  const Project& project = asker.problem.project();
  const Time horizon = standing.lower();
  const Time end = horizon / project.scale + 1;
  const Time test = longest_test(project, *asker.problem.analysis());
  const Time opening = test / 2 + 1;
  Starts sketch(project.activity_count);
  Time kept_from = end;
  Time seen_from = end - reach;
  for (int setbacks = 0; watch.seconds() < most_seconds && !standing.settled();) {
    Focus focus = keeping(sketch, kept_from);
    const double seconds = most_seconds - watch.seconds();
    if (seen_from <= 2 * opening) {
      asker.ask(horizon, focus, seconds);
    } else {
      focus.gap = {opening, seen_from};
      if (std::optional<Starts> next = asker.sketch(horizon, focus, seconds)) {
        sketch = std::move(*next);
        kept_from = std::min(kept_from, seen_from + test);
        seen_from -= test;
        continue;
      }
    }
    // What was kept leads nowhere: ask again for the same stretch, with less of it kept.
    if (kept_from >= end || ++setbacks > most_setbacks) return;
    kept_from = std::min(end, kept_from + opening);
  }
}

}  // namespace samsp
