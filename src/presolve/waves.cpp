#include "presolve/waves.hpp"

#include <algorithm>
#include <map>

#include "presolve/cumulative.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

bool leaves_storages_as_found(const Project& project, const Budget& budget) {
  if (!project.features.has(Feature::storages)) return true;
  std::vector<Closure> closures;
  for (const Group& group : project.groups) {
    if (closures.emplace_back(group.size() + 2, group.arcs, 0, budget).contradictory())
      return false;
  }
  for (int storage = 0; storage < count_of(project.instance->storages); ++storage) {
    if (!std::ranges::all_of(storage_cumulative(project, closures, storage).intervals,
                             &Interval::bounded))
      return false;
  }
  return true;
}

void count_from(Instance& instance, Time time) {
  for (Tests& tests : instance.workload) {
    tests.release -= time;
    if (tests.deadline) *tests.deadline -= time;
  }
  for (TestType& type : instance.types) {
    for (Lag& lag : type.lags) {
      const Time change = (lag.to == at_start ? time : 0) - (lag.from == at_start ? time : 0);
      if (lag.min) *lag.min += change;
      if (lag.max) *lag.max += change;
    }
  }
}

}  // namespace

std::optional<Waves> split_into_waves(const Instance& instance, const Tuning& tuning,
                                      const Budget& budget) {
  const auto is_late = [&](const Tests& tests) { return tests.release >= tuning.wave_release; };
  const auto starts_valid = [](const Storage& storage) {
    return storage.initial <= storage.capacity &&
           storage.initial >= storage.minimum.value_or(storage.initial);
  };
  if (std::ranges::none_of(instance.workload, is_late) ||
      !features_of(instance).within(waves_support) ||
      !std::ranges::all_of(instance.storages, starts_valid))
    return std::nullopt;

  // By release: the time that its tests take one after another.
  std::map<Time, Time> spans;
  for (const Tests& tests : instance.workload) {
    const TestType& type = instance.types[tests.type];
    if (tests.count == 0 || type.activities.empty()) continue;
    Time& span = spans[tests.release];
    for (const Activity& activity : type.activities) span += tests.count * activity.duration;
  }
  Waves waves{0, instance, false, instance};
  double busy_until = 0;
  for (const auto& [release, span] : spans) {
    const auto time = static_cast<double>(release);
    if (release >= tuning.wave_release && time >= busy_until) waves.time = release;
    busy_until = std::max(busy_until, time) + static_cast<double>(span) * tuning.wave_overlap;
  }
  if (waves.time == 0 || !leaves_storages_as_found(expand(instance), budget)) return std::nullopt;
  std::erase_if(waves.earlier.workload,
                [&](const Tests& tests) { return tests.release >= waves.time; });
  std::erase_if(waves.last.workload,
                [&](const Tests& tests) { return tests.release < waves.time; });
  count_from(waves.last, waves.time);
  waves.certain = trivial_upper_bound(expand(waves.earlier)).count() <= waves.time;
  return waves;
}

Schedule Waves::joined(const Instance& whole, const Schedule& early, const Schedule& late) const {
  Schedule schedule;
  schedule.starts.resize(whole.types.size());
  std::vector<int> taken_early(whole.types.size());
  for (const Tests& tests : whole.workload) {
    auto& copies = schedule.starts[tests.type];
    int& taken = taken_early[tests.type];
    for (int i = 0; i < tests.count; ++i) {
      if (tests.release < time) {
        copies.push_back(early.starts[tests.type][taken++]);
        continue;
      }
      copies.push_back(late.starts[tests.type][count_of(copies) - taken]);
      for (Time& start : copies.back()) start += time;
    }
  }
  return schedule;
}

}  // namespace samsp
