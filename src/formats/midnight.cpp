#include "formats/midnight.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

namespace samsp {

std::optional<MidnightDoubt> doubt_about_midnight(std::span<const Nanoseconds> times) {
  // A time such as 24:10 says itself which day it is of.
  if (times.empty() || std::ranges::max(times) >= one_day) return std::nullopt;
  std::optional<MidnightDoubt> crossing;
  bool are_jumps_short = true;
  std::set<bool> directions;
  for (int row = 1; row < count_of(times); ++row) {
    const int early = times[row] < times[row - 1] ? row : row - 1;
    const int late = 2 * row - 1 - early;
    const Nanoseconds apart = times[late] - times[early];
    const bool is_jump = apart > one_day / 2;
    if (apart > 0) directions.insert(is_jump == (early == row));
    if (!is_jump) continue;
    crossing = {early, late, true};
    are_jumps_short = are_jumps_short && apart > one_day * 3 / 4;
  }
  if (crossing && (are_jumps_short || (directions.size() == 1 && !std::ranges::is_sorted(times))))
    return crossing;

  std::vector<int> rows(times.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::sort(rows, {}, [&](int row) { return times[row]; });
  const auto gap = std::ranges::adjacent_find(
      rows, [&](int early, int late) { return times[late] - times[early] > one_day / 2; });
  if (gap == rows.end()) return std::nullopt;
  return MidnightDoubt{gap[0], gap[1], !std::ranges::is_sorted(times)};
}

}  // namespace samsp
