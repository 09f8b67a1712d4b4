#include "check/past.hpp"

#include <algorithm>
#include <map>

#include "model/limits.hpp"
#include "model/subproblem.hpp"

namespace samsp {
namespace {

/// What has not started comes one by one, long after all that has.
Schedule past_alone(const Instance& instance) {
  constexpr Time apart = 4 * limits::time;
  Schedule schedule = uniform_schedule(instance, 0);
  Time later = 0;
  for (const Placed& one : placed_activities(instance, schedule)) {
    const bool has_started = one.planned != nullptr && one.planned->hold == Planned::Hold::kept;
    schedule.starts[one.type][one.copy][one.index] =
        has_started ? one.planned->start : later += apart;
    if (has_started) schedule.modes[one.type][one.copy][one.index] = one.planned->mode;
  }
  return schedule;
}

bool has_caused(const Placed& one, const Violation::Extent& extent) {
  const bool is_involved = std::ranges::count(one.way->uses, extent.resource, &Use::resource) > 0 ||
                           std::ranges::count(one.way->vacates, extent.storage, &Move::storage) > 0;
  return is_involved && one.start < extent.until &&
         extent.from <= std::max(one.end, one.start + one.way->duration);
}

/// Which arm did what decides the states that they are left in.
void bind_lapsed_arms(Instance& instance, std::vector<Placed> placed) {
  choose_arms(instance, placed, 0);
  for (const Placed& one : placed) {
    for (const auto& [resource, arm] : one.arms) {
      if (one.start >= instance.now || !instance.resources[resource].has_lapsed) continue;
      Tests& tests = instance.workload[one.tests - instance.workload.data()];
      tests.plans[one.plan - tests.plans.data()][one.index].value().arms[resource] = arm;
    }
  }
}

}  // namespace

std::vector<Violation> excuse_past(Instance& instance, bool for_any_cause) {
  if (!instance.now) return {};
  const Schedule past = past_alone(instance);
  const std::vector<Placed> placed = placed_activities(instance, past);
  std::vector<const Placed*> actual;
  for (const Placed& one : placed) {
    if (one.planned != nullptr && one.planned->actual_duration) actual.push_back(&one);
  }
  if (actual.empty() && !for_any_cause) return {};
  // By resource and storage: all that is broken there can be excused.
  std::map<std::pair<int, int>, bool> broken;
  for (const Violation& each : check_schedule(instance, past).violations) {
    const auto& [resource, storage, from, until] = each.extent;
    if (std::max(resource, storage) < 0 || from >= *instance.now) continue;
    // A changeover to what has not started is none of the past's.
    if (each.rule == "changeover" && until > *instance.now) continue;
    const auto is_cause = [&](const Placed* one) { return has_caused(*one, each.extent); };
    broken.try_emplace({resource, storage}, true).first->second &=
        until <= *instance.now && (for_any_cause || std::ranges::any_of(actual, is_cause));
  }
  for (const auto& [limit, is_excused] : broken) {
    (limit.first >= 0 ? instance.resources[limit.first].has_lapsed
                      : instance.storages[limit.second].has_lapsed) |= is_excused;
  }
  if (!broken.empty()) bind_lapsed_arms(instance, placed);
  return check_schedule(instance, past).excused;
}

}  // namespace samsp
