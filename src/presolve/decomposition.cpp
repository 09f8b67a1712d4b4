#include "presolve/decomposition.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/changeovers.hpp"
#include "support/tuning.hpp"
#include "temporal/cumulative.hpp"

namespace samsp {

namespace {

bool has_shortcut(const Instance& instance, int resource, const Budget& budget) {
  std::set<std::tuple<std::string_view, std::string_view, Time>> uses;
  std::set<std::string_view> states{instance.resources[resource].initial};
  for (const TestType& type : instance.types) {
    for (const Activity& activity : type.activities) {
      for (const Activity& way : activity.ways()) {
        const auto use = std::ranges::find(way.uses, resource, &Use::resource);
        if (use == way.uses.end()) continue;
        // One that has started may have ended at once.
        uses.emplace(use->from, use->to, instance.now ? 0 : way.duration);
        states.insert({use->from, use->to});
      }
    }
  }
  const Changeovers changeovers(instance.resources[resource]);
  for (const auto& [from, to, duration] : uses) {
    for (const std::string_view before : states) {
      budget.check();
      const Time through = changeovers.time(before, from) + duration;
      for (const std::string_view after : states) {
        if (through + changeovers.time(to, after) < changeovers.time(before, after)) return true;
      }
    }
  }
  return false;
}

}  // namespace

std::vector<int> resources_that_need_tests(const Instance& instance, const Budget& budget) {
  std::vector<int> needy;
  for (int index = 0; index < count_of(instance.resources); ++index) {
    const Resource& resource = instance.resources[index];
    if (resource.samples == Samples::in_order ||
        (resource.has_changeovers() && has_shortcut(instance, index, budget)))
      needy.push_back(index);
  }
  return needy;
}

bool resources_can_spare_tests(const Instance& instance, const Budget& budget) {
  return features_of(instance).within(one_run | Feature::arms | Feature::tubes) &&
         resources_that_need_tests(instance, budget).empty();
}

bool tests_can_be_left_out(const Instance& instance, const Budget& budget) {
  if (!resources_can_spare_tests(instance, budget)) return false;
  const Project project = expand(instance);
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
