#include "encoding/choice.hpp"

#include <fmt/format.h>

namespace samsp {

bool outgrown(Work tuned_bytes, Work horizon_free_bytes) {
  // Byte for byte, a time index is by far the stronger of the two.
  constexpr Work large = Work{64} << 20U;
  constexpr Work ratio = 25;
  return tuned_bytes > large && tuned_bytes > ratio * horizon_free_bytes;
}

Choice choose_frame(const Project& project, Work tuned_bytes, Work horizon_free_bytes) {
  constexpr Time long_activity = 20;
  constexpr int few_activities = 40;
  Time total = 0;
  for (const Group& group : project.groups) {
    for (const Step& step : group.steps) total += step.duration * group.copies();
  }
  const bool long_times = total > long_activity * project.activity_count;
  const bool few = project.activity_count <= few_activities;
  const auto kilobytes = [](Work bytes) { return divide_up(bytes, 1000); };
  if (long_times && (few || outgrown(tuned_bytes, horizon_free_bytes))) {
    return {Frame::horizon_free,
            fmt::format("times are long: about {} kB a query, against {} kB with a time index",
                        kilobytes(horizon_free_bytes), kilobytes(tuned_bytes))};
  }
  return {Frame::tuned,
          fmt::format("a time index fits: about {} kB a query", kilobytes(tuned_bytes))};
}

}  // namespace samsp
