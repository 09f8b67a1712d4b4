#include "search/lns/open_end.hpp"

namespace samsp {
namespace {

Request with_open_end(const Starts& draft, Ticks makespan, bool backward, Ticks width,
                      Ticks horizon) {
  const Ticks cut = backward ? width : horizon - width;
  Request request{horizon};
  for (Ticks start : draft) {
    if (backward) start += horizon - makespan;
    const bool kept = backward ? start > cut : start < cut;
    const Span open = backward ? Span{0, cut} : Span{cut, horizon};
    request.earliest.push_back(kept ? start : open.begin);
    request.latest.push_back(kept ? start : open.end);
  }
  return request;
}

}  // namespace

void redo_end(const Oracle& oracle, const Starts& draft, Ticks makespan, bool is_backward,
              Ticks width, double seconds) {
  const Tuning& tuning = oracle.tuning();
  const Bounds& bounds = oracle.bounds;
  const auto fits = [&](Ticks horizon) {
    const Request request =
        with_open_end(draft, makespan, is_backward,
                      std::min(width, horizon.times(tuning.relaxed_cover)), horizon);
    return oracle.encoder.estimated_bytes(request) <= megabytes(neighbourhood_mb) &&
           oracle.ask(request, seconds).verdict == Verdict::sat;
  };
  // The lower bound is often the optimum, and a tight horizon makes the easiest query.
  Ticks failed = bounds.lower();
  if (bounds.settled() || fits(failed)) return;
  while (!bounds.settled() && bounds.highest_open() > failed) {
    failed = std::max(failed, bounds.lower() - 1);
    const Ticks highest = std::min(bounds.highest_open(), makespan);
    const Ticks horizon = highest - (highest - failed) / 2;
    if (horizon <= failed || !fits(horizon)) return;
  }
}

}  // namespace samsp
