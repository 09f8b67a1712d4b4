#include "heuristic/footprint.hpp"

#include <map>

#include "schedule/load_profile.hpp"

namespace samsp {

std::vector<std::vector<Footprint>> footprints_of(const Project& project, const Analysis& analysis,
                                                  bool book_shortest) {
  std::vector<std::vector<Footprint>> footprints;
  footprints.reserve(project.groups.size());
  for (const Group& group : project.groups) footprints.emplace_back(group.size());
  for (int f = 0; f < count_of(analysis.cumulatives); ++f) {
    if (analysis.cumulatives[f].kind == Cumulative::Kind::implied) continue;
    std::map<std::pair<int, int>, std::map<Ticks, Amount>> changes;
    for (const Interval& interval : analysis.cumulatives[f].intervals) {
      if (interval.begin)
        changes[{interval.group, interval.begin->step}][interval.begin->offset] += interval.amount;
      if (book_shortest && interval.bounded() && interval.begin->step != interval.end->step) {
        changes[{interval.group, interval.begin->step}][interval.begin->offset + interval.length] -=
            interval.amount;
        footprints[interval.group][interval.begin->step].stays.emplace_back(f, &interval);
        footprints[interval.group][interval.end->step].stays.emplace_back(f, &interval);
      } else if (interval.end) {
        changes[{interval.group, interval.end->step}][interval.end->offset] -= interval.amount;
      }
    }
    for (const auto& [step, by_time] : changes) {
      Amount load = 0;
      for (auto change = by_time.begin(); change != by_time.end(); ++change) {
        load += change->second;
        const Ticks to = std::next(change) == by_time.end() ? forever : std::next(change)->first;
        if (load != 0)
          footprints[step.first][step.second].pieces.push_back({f, change->first, to, load});
      }
    }
  }
  return footprints;
}

}  // namespace samsp
