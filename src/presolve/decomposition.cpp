#include "presolve/decomposition.hpp"

#include <algorithm>
#include <map>

#include "support/tuning.hpp"
#include "temporal/cumulative.hpp"

namespace samsp {

bool tests_can_be_left_out(const Instance& instance, const Budget& budget) {
  const Project project = expand(instance);
  if (!project.features.within(leaving_out_supports)) return false;
  if (instance.storages.empty()) return true;
  std::vector<Closure> closures;
  for (const Group& group : project.groups) {
    if (closures.emplace_back(group.size() + 2, group.arcs, 0, budget).contradictory())
      return false;
  }
  for (int index = 0; index < count_of(instance.storages); ++index) {
    const Storage& storage = instance.storages[index];
    if (storage.initial > storage.capacity ||
        storage.initial < storage.minimum.value_or(storage.initial) ||
        !std::ranges::all_of(storage_cumulative(project, closures, index).intervals,
                             &Interval::bounded))
      return false;
  }
  return true;
}

std::optional<TimeDecomposition> decompose_in_time(const Instance& instance, const Tuning& tuning,
                                                   const Budget& budget) {
  const auto is_late = [&](const Tests& tests) { return tests.release > 0; };
  if (std::ranges::none_of(instance.workload, is_late) ||
      !decomposition_part.runs(features_of(instance), tuning))
    return std::nullopt;

  // By release: the time that its tests take one after another.
  std::map<Time, Time> spans;
  for (const Tests& tests : instance.workload) {
    const TestType& type = instance.types[tests.type];
    if (tests.count == 0 || type.activities.empty()) continue;
    Time& span = spans[tests.release];
    for (const Activity& activity : type.activities)
      span += tests.count * activity.ways()[0].duration;
  }
  Time cut = 0;
  double busy_until = 0;
  for (const auto& [release, span] : spans) {
    const auto time = static_cast<double>(release);
    if (time >= busy_until) cut = release;
    busy_until = std::max(busy_until, time) + static_cast<double>(span) * tuning.split_overlap;
  }
  if (cut == 0 || !tests_can_be_left_out(instance, budget)) return std::nullopt;
  TimeDecomposition parts{
      cut, Subproblem(instance, [&](const Tests& tests, int) { return tests.release < cut; }),
      Subproblem(instance, [&](const Tests& tests, int) { return tests.release >= cut; })};
  // Such a lag would pull an early test along.
  if (features_of(parts.earlier.instance()).has(Feature::lags_from_end)) return std::nullopt;
  parts.last.counted_from(cut);
  parts.certain = trivial_upper_bound(expand(parts.earlier.instance())).count() <= cut;
  return parts;
}

}  // namespace samsp
