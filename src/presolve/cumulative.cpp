#include "presolve/cumulative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "support/text.hpp"

namespace samsp {
namespace {

struct Change {
  Event event;
  Amount amount = 0;
};

std::vector<Change> changes_of(const Group& group, int storage, bool occupations) {
  std::vector<Change> changes;
  for (int step = 0; step < group.size(); ++step) {
    const Step& each = group.steps[step];
    for (const Move& move : occupations ? each.occupies : each.vacates) {
      if (move.storage != storage) continue;
      changes.push_back({{step, occupations ? 0 : each.duration}, move.amount});
    }
  }
  return changes;
}

/// Any pairing is sound. An activity's own rise and fall pair first; then serving the falls that
/// have the fewest candidates leaves few of them single.
std::vector<Interval> pair_up(int group, const Closure& closure, std::vector<Change> rises,
                              std::vector<Change> falls) {
  std::vector<std::tuple<bool, int, int, Ticks, int>> pairs;
  for (int fall = 0; fall < count_of(falls); ++fall) {
    const auto length = [&](const Change& c) {
      return distance(closure, c.event, falls[fall].event);
    };
    const auto candidates = static_cast<int>(
        std::ranges::count_if(rises, [&](const Change& rise) { return length(rise) >= 0; }));
    for (int rise = 0; rise < count_of(rises); ++rise) {
      if (length(rises[rise]) < 0) continue;
      const bool apart = rises[rise].event.step != falls[fall].event.step;
      pairs.emplace_back(apart, candidates, fall, length(rises[rise]), rise);
    }
  }
  std::ranges::sort(pairs);
  std::vector<Interval> intervals;
  for (const auto& [apart, candidates, fall, length, rise] : pairs) {
    const Amount amount = std::min(rises[rise].amount, falls[fall].amount);
    if (amount == 0) continue;
    intervals.push_back({group, rises[rise].event, falls[fall].event, amount, -1, length});
    rises[rise].amount -= amount;
    falls[fall].amount -= amount;
  }
  for (const Change& rise : rises) {
    if (rise.amount > 0) intervals.push_back({group, rise.event, std::nullopt, rise.amount});
  }
  for (const Change& fall : falls) {
    if (fall.amount > 0) intervals.push_back({group, std::nullopt, fall.event, fall.amount});
  }
  return intervals;
}

Cumulative level_cumulative(const Project& project, const std::vector<Closure>& closures, int index,
                            Cumulative::Kind kind) {
  const Storage& storage = project.instance->storages[index];
  const bool upper = kind == Cumulative::Kind::storage;
  Cumulative cumulative{
      kind, storage.id,
      upper ? storage.capacity - storage.initial : storage.initial - storage.minimum.value_or(0)};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (Interval& interval : pair_up(g, closures[g], changes_of(group, index, upper),
                                      changes_of(group, index, !upper))) {
      interval.most_at_once = group.copies();
      if (!interval.begin) cumulative.capacity += interval.amount * group.copies();
      cumulative.intervals.push_back(interval);
    }
  }
  return cumulative;
}

Cumulative resource_cumulative(const Project& project, int index) {
  const Resource& resource = project.instance->resources[index];
  Cumulative cumulative{Cumulative::Kind::resource, resource.id, resource.capacity};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int step = 0; step < group.size(); ++step) {
      const Ticks duration = group.duration(step);
      for (const Demand& demand : group.steps[step].demands) {
        if (demand.resource != index) continue;
        if (demand.batch >= 0) cumulative.pack = resource.pack;
        cumulative.intervals.push_back({g, Event{step, 0}, Event{step, duration}, demand.amount,
                                        demand.batch, duration, group.copies()});
      }
    }
  }
  return cumulative;
}

template <class Wanted>
Amount total_amount(const Project& project, const Cumulative& cumulative, Wanted wanted) {
  Amount total = 0;
  for (const Interval& interval : cumulative.intervals) {
    if (wanted(interval)) total += interval.amount * project.groups[interval.group].copies();
  }
  return total;
}

}  // namespace

Amount initial_load(const Project& project, const Cumulative& cumulative) {
  return total_amount(project, cumulative,
                      [](const Interval& interval) { return !interval.begin; });
}

Cumulative storage_cumulative(const Project& project, const std::vector<Closure>& closures,
                              int storage) {
  return level_cumulative(project, closures, storage, Cumulative::Kind::storage);
}

std::vector<Cumulative> cumulatives_of(const Project& project,
                                       const std::vector<Closure>& closures) {
  std::vector<Cumulative> cumulatives;
  const auto add = [&](Cumulative cumulative) {
    if (total_amount(project, cumulative, [](const Interval&) { return true; }) >
        cumulative.capacity) {
      cumulatives.push_back(std::move(cumulative));
    }
  };
  for (int index = 0; index < count_of(project.instance->resources); ++index) {
    add(resource_cumulative(project, index));
  }
  for (int index = 0; index < count_of(project.instance->storages); ++index) {
    const Storage& storage = project.instance->storages[index];
    Cumulative upper = storage_cumulative(project, closures, index);
    const Amount lowest = storage.initial - initial_load(project, upper);
    add(std::move(upper));
    if (storage.minimum && lowest < *storage.minimum) {
      add(level_cumulative(project, closures, index, Cumulative::Kind::minimum));
    }
  }
  return cumulatives;
}

std::optional<std::string> overload(const Project& project, const Cumulative& cumulative) {
  const std::string id = in_quotes(cumulative.id);
  const char* beyond =
      cumulative.kind == Cumulative::Kind::minimum ? "below its minimum" : "above its capacity";
  if (total_amount(project, cumulative, [](const Interval& h) { return !h.end; }) >
      cumulative.capacity) {
    return fmt::format("after the last activity, storage {} is {}", id, beyond);
  }
  for (const Interval& interval : cumulative.intervals) {
    if (interval.length == 0 || interval.amount <= cumulative.capacity) continue;
    const Test& test = project.groups[interval.group].tests.front();
    const TestType& type = project.instance->types[test.type];
    return fmt::format("activity {} of {} alone takes {} {}",
                       in_quotes(type.activities[test.activities[interval.begin->step]].id),
                       in_quotes(type.id), id, beyond);
  }
  return std::nullopt;
}

}  // namespace samsp
