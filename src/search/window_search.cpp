#include "search/window_search.hpp"

#include <algorithm>

namespace samsp {
namespace {

constexpr Work most_window_bytes = Work{32} << 20U;

Focus around(const Project& project, const Starts& starts, Span window, Time makespan) {
  Focus focus{{}, starts, starts};
  for (int activity = 0; activity < project.activity_count; ++activity) {
    const Time start = starts[activity];
    if (start < window.begin) continue;
    focus.earliest[activity] = start < window.end ? window.begin : start - 1;
    focus.latest[activity] = start < window.end ? std::min(window.end, makespan) : start - 1;
  }
  return focus;
}

Focus with_open_end(const Project& project, const Found& draft, bool backward, Time width,
                    Time horizon) {
  const Time cut = backward ? width : horizon - width;
  Focus focus{{}, Starts(project.activity_count), Starts(project.activity_count)};
  for (int activity = 0; activity < project.activity_count; ++activity) {
    const Time start = draft.starts[activity] + (backward ? horizon - draft.makespan : 0);
    const bool kept = backward ? start > cut : start < cut;
    const Span open = backward ? Span{0, cut} : Span{cut, horizon};
    focus.earliest[activity] = kept ? start : open.begin;
    focus.latest[activity] = kept ? start : open.end;
  }
  return focus;
}

}  // namespace

void WindowSearch::finish(const Found& draft, bool backward, Time width, double seconds) const {
  const Project& project = asker_.problem.project();
  const Standing& standing = asker_.standing;
  const auto fits = [&](Time horizon) {
    const Time steps = horizon / project.scale;
    const Focus focus =
        with_open_end(project, draft, backward, std::min(width, steps * 2 / 3), steps);
    return asker_.problem.estimated_bytes(horizon, focus) <= most_window_bytes &&
           asker_.ask(horizon, focus, seconds) == Verdict::sat;
  };
  // The lower bound is often the optimum, and a tight horizon makes the easiest query.
  Time failed = standing.lower();
  if (standing.settled() || fits(failed)) return;
  while (!standing.settled() && standing.highest_open() > failed) {
    failed = std::max(failed, standing.lower() - project.scale);
    const Time highest = std::min(standing.highest_open(), draft.makespan * project.scale);
    const Time horizon = highest - (highest - failed) / project.scale / 3 * project.scale;
    if (horizon <= failed || !fits(horizon)) return;
  }
}

void WindowSearch::try_next() {
  constexpr int most_positions = 12;
  const Project& project = asker_.problem.project();
  const Time horizon = asker_.standing.highest_open();
  const Time makespan = horizon / project.scale + 1;
  const Time width = std::min(width_, makespan / 2);
  const Time room = makespan - width;
  const auto positions =
      static_cast<int>(std::clamp<Time>(2 * room / (width + 1) + 1, 2, most_positions));
  const Time begin = position_ == 0 ? room : room * (position_ - 1) / (positions - 1);
  const Focus focus = around(project, starts_of(project, asker_.standing.schedule().value()),
                             {begin, position_ == 0 ? makespan + 1 : begin + width}, makespan);
  exhausted_ = asker_.problem.estimated_bytes(horizon, focus) > most_window_bytes;
  if (exhausted_ || asker_.ask(horizon, focus, seconds_) == Verdict::sat || ++position_ < positions)
    return;
  position_ = 0;
  exhausted_ = width < width_;
  width_ += width_ / 2;
  seconds_ *= 2;
}

}  // namespace samsp
