#include "presolve/facility.hpp"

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
std::vector<Hold> pair_up(int group, const Closure& closure, std::vector<Change> rises,
                          std::vector<Change> falls) {
  std::vector<std::tuple<bool, int, int, Time, int>> pairs;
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
  std::vector<Hold> holds;
  for (const auto& [apart, candidates, fall, length, rise] : pairs) {
    const Amount amount = std::min(rises[rise].amount, falls[fall].amount);
    if (amount == 0) continue;
    holds.push_back({group, rises[rise].event, falls[fall].event, amount, -1, length});
    rises[rise].amount -= amount;
    falls[fall].amount -= amount;
  }
  for (const Change& rise : rises) {
    if (rise.amount > 0) holds.push_back({group, rise.event, std::nullopt, rise.amount});
  }
  for (const Change& fall : falls) {
    if (fall.amount > 0) holds.push_back({group, std::nullopt, fall.event, fall.amount});
  }
  return holds;
}

Facility level_facility(const Project& project, const std::vector<Closure>& closures, int index,
                        Facility::Kind kind) {
  const Storage& storage = project.instance->storages[index];
  const bool upper = kind == Facility::Kind::storage;
  Facility facility{
      kind, storage.id,
      upper ? storage.capacity - storage.initial : storage.initial - storage.minimum.value_or(0)};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (Hold& hold : pair_up(g, closures[g], changes_of(group, index, upper),
                              changes_of(group, index, !upper))) {
      hold.most_at_once = group.copies();
      if (!hold.begin) facility.capacity += hold.amount * group.copies();
      facility.holds.push_back(hold);
    }
  }
  return facility;
}

Facility resource_facility(const Project& project, int index) {
  const Resource& resource = project.instance->resources[index];
  Facility facility{Facility::Kind::resource, resource.id, resource.capacity};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int step = 0; step < group.size(); ++step) {
      const Time duration = group.duration(step);
      for (const Demand& demand : group.steps[step].demands) {
        if (demand.resource != index) continue;
        if (demand.batch >= 0) facility.pack = resource.pack;
        facility.holds.push_back({g, Event{step, 0}, Event{step, duration}, demand.amount,
                                  demand.batch, duration, group.copies()});
      }
    }
  }
  return facility;
}

template <class Wanted>
Amount total_amount(const Project& project, const Facility& facility, Wanted wanted) {
  Amount total = 0;
  for (const Hold& hold : facility.holds) {
    if (wanted(hold)) total += hold.amount * project.groups[hold.group].copies();
  }
  return total;
}

}  // namespace

Facility storage_facility(const Project& project, const std::vector<Closure>& closures,
                          int storage) {
  return level_facility(project, closures, storage, Facility::Kind::storage);
}

std::vector<Facility> facilities_of(const Project& project, const std::vector<Closure>& closures) {
  std::vector<Facility> facilities;
  const auto add = [&](Facility facility) {
    if (total_amount(project, facility, [](const Hold&) { return true; }) > facility.capacity) {
      facilities.push_back(std::move(facility));
    }
  };
  for (int index = 0; index < count_of(project.instance->resources); ++index) {
    add(resource_facility(project, index));
  }
  for (int index = 0; index < count_of(project.instance->storages); ++index) {
    const Storage& storage = project.instance->storages[index];
    Facility upper = storage_facility(project, closures, index);
    const Amount lowest = storage.initial - total_amount(project, upper, [](const Hold& hold) {
                            return !hold.begin;
                          });
    add(std::move(upper));
    if (storage.minimum && lowest < *storage.minimum) {
      add(level_facility(project, closures, index, Facility::Kind::minimum));
    }
  }
  return facilities;
}

std::optional<std::string> overload(const Project& project, const Facility& facility) {
  const std::string id = in_quotes(facility.id);
  const char* beyond =
      facility.kind == Facility::Kind::minimum ? "below its minimum" : "above its capacity";
  if (total_amount(project, facility, [](const Hold& h) { return !h.end; }) > facility.capacity) {
    return fmt::format("after the last activity, storage {} is {}", id, beyond);
  }
  for (const Hold& hold : facility.holds) {
    if (hold.length == 0 || hold.amount <= facility.capacity) continue;
    const Test& test = project.groups[hold.group].tests.front();
    const TestType& type = project.instance->types[test.type];
    return fmt::format("activity {} of {} alone takes {} {}",
                       in_quotes(type.activities[test.activities[hold.begin->step]].id),
                       in_quotes(type.id), id, beyond);
  }
  return std::nullopt;
}

}  // namespace samsp
