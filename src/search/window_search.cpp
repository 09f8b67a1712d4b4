#include "search/window_search.hpp"

#include <algorithm>

namespace samsp {
namespace {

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

}  // namespace

void WindowSearch::try_next() {
  constexpr Work most_bytes = Work{32} << 20U;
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
  exhausted_ = asker_.problem.estimated_bytes(horizon, focus) > most_bytes;
  if (exhausted_ || asker_.ask(horizon, focus, seconds_) == Verdict::sat || ++position_ < positions)
    return;
  position_ = 0;
  exhausted_ = width < width_;
  width_ += width_ / 2;
  seconds_ *= 2;
}

}  // namespace samsp
