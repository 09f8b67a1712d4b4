#include "presolve/decomposition.hpp"

#include <algorithm>
#include <map>

#include "support/tuning.hpp"
#include "temporal/cumulative.hpp"

namespace samsp {
namespace {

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
  const auto is_late = [&](const Tests& tests) { return tests.release >= tuning.wave_release; };
  if (std::ranges::none_of(instance.workload, is_late) ||
      !features_of(instance).within(decomposition_supports))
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
  TimeDecomposition parts{0, instance, false, instance};
  double busy_until = 0;
  for (const auto& [release, span] : spans) {
    const auto time = static_cast<double>(release);
    if (release >= tuning.wave_release && time >= busy_until) parts.time = release;
    busy_until = std::max(busy_until, time) + static_cast<double>(span) * tuning.wave_overlap;
  }
  if (parts.time == 0 || !tests_can_be_left_out(instance, budget)) return std::nullopt;
  std::erase_if(parts.earlier.workload,
                [&](const Tests& tests) { return tests.release >= parts.time; });
  std::erase_if(parts.last.workload,
                [&](const Tests& tests) { return tests.release < parts.time; });
  // Such a lag would pull an early test along.
  if (features_of(parts.earlier).has(Feature::lags_from_end)) return std::nullopt;
  count_from(parts.last, parts.time);
  parts.certain = trivial_upper_bound(expand(parts.earlier)).count() <= parts.time;
  return parts;
}

Schedule TimeDecomposition::joined(const Instance& whole, const Schedule& early,
                                   const Schedule& late) const {
  Schedule schedule;
  schedule.starts.resize(whole.types.size());
  schedule.modes.resize(whole.types.size());
  std::vector<int> taken_early(whole.types.size());
  for (const Tests& tests : whole.workload) {
    auto& copies = schedule.starts[tests.type];
    int& taken = taken_early[tests.type];
    for (int i = 0; i < tests.count; ++i) {
      const bool is_early = tests.release < time;
      const Schedule& part = is_early ? early : late;
      const int copy = is_early ? taken++ : count_of(copies) - taken;
      copies.push_back(part.starts[tests.type][copy]);
      for (Time& start : copies.back()) start += is_early ? 0 : time;
      schedule.modes[tests.type].push_back(part.modes.empty()
                                               ? std::vector<int>(copies.back().size())
                                               : part.modes[tests.type][copy]);
    }
  }
  return schedule;
}

}  // namespace samsp
