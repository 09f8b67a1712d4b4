#include "heuristic/footprint.hpp"

#include <map>

#include "heuristic/load_profile.hpp"

namespace samsp {

std::vector<std::vector<Footprint>> footprints_of(const Project& project, const Analysis& analysis,
                                                  bool book_shortest) {
  std::vector<std::vector<Footprint>> footprints;
  footprints.reserve(project.groups.size());
  for (const Group& group : project.groups) footprints.emplace_back(group.size());
  for (int f = 0; f < count_of(analysis.facilities); ++f) {
    if (analysis.facilities[f].kind == Facility::Kind::implied) continue;
    std::map<std::pair<int, int>, std::map<Time, Amount>> changes;
    for (const Hold& hold : analysis.facilities[f].holds) {
      if (hold.begin) changes[{hold.group, hold.begin->step}][hold.begin->offset] += hold.amount;
      if (book_shortest && hold.bounded() && hold.begin->step != hold.end->step) {
        changes[{hold.group, hold.begin->step}][hold.begin->offset + hold.length] -= hold.amount;
        footprints[hold.group][hold.begin->step].stays.emplace_back(f, &hold);
        footprints[hold.group][hold.end->step].stays.emplace_back(f, &hold);
      } else if (hold.end) {
        changes[{hold.group, hold.end->step}][hold.end->offset] -= hold.amount;
      }
    }
    for (const auto& [step, by_time] : changes) {
      Amount load = 0;
      for (auto change = by_time.begin(); change != by_time.end(); ++change) {
        load += change->second;
        const Time to = std::next(change) == by_time.end() ? forever : std::next(change)->first;
        if (load != 0)
          footprints[step.first][step.second].pieces.push_back({f, change->first, to, load});
      }
    }
  }
  return footprints;
}

}  // namespace samsp
