#include "temporal/cumulative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "support/text.hpp"

namespace samsp {
namespace {

struct Change {
  Event event;
  Amount amount = 0;
  Guard guard;
};

/// What all modes of a step move needs no guard.
std::vector<Change> changes_of(const Group& group, int storage, bool occupations) {
  const auto amount_in = [&](const Step& way) {
    const std::vector<Move>& moves = occupations ? way.occupies : way.vacates;
    const auto move = std::ranges::find(moves, storage, &Move::storage);
    return move == moves.end() ? 0 : move->amount;
  };
  std::vector<Change> changes;
  for (int step = 0; step < group.size(); ++step) {
    const Step& each = group.steps[step];
    const Event event = occupations ? Event{step} : group.end_of(step);
    const Amount shared =
        amount_in(each.modes.empty() ? each : *std::ranges::min_element(each.modes, {}, amount_in));
    if (shared > 0) changes.push_back({event, shared});
    for (int option = 0; option < count_of(each.modes); ++option) {
      const Amount more = amount_in(each.modes[option]) - shared;
      if (more > 0)
        changes.push_back({event, more, {group.first_decision + each.decision, option}});
    }
  }
  return changes;
}

/// Any pairing under one guard is sound. An activity's own rise and fall pair first; then serving
/// the falls that have the fewest candidates leaves few of them single.
std::vector<Interval> pair_up(int group, const Closure& closure, std::vector<Change> rises,
                              std::vector<Change> falls) {
  std::vector<std::tuple<bool, int, int, Ticks, int>> pairs;
  for (int fall = 0; fall < count_of(falls); ++fall) {
    const auto length = [&](const Change& c) {
      return c.guard == falls[fall].guard ? distance(closure, c.event, falls[fall].event) : no_path;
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
    intervals.push_back(
        {group, rises[rise].event, falls[fall].event, amount, -1, length, 0, falls[fall].guard});
    rises[rise].amount -= amount;
    falls[fall].amount -= amount;
  }
  for (const Change& rise : rises) {
    if (rise.amount > 0)
      intervals.push_back({group, rise.event, std::nullopt, rise.amount, -1, 0, 0, rise.guard});
  }
  for (const Change& fall : falls) {
    if (fall.amount == 0) continue;
    Guard guard = fall.guard;
    intervals.push_back({group, std::nullopt, fall.event, fall.amount, -1, 0, 0, guard});
    // In the other modes, what this one would take out stays for good.
    guard.negated = true;
    if (!guard.always())
      intervals.push_back({group, std::nullopt, std::nullopt, fall.amount, -1, 0, 0, guard});
  }
  return intervals;
}

Cumulative level_cumulative(const Project& project, const std::vector<Closure>& closures, int index,
                            Cumulative::Kind kind) {
  const Storage& storage = project.instance->storages[index];
  const bool upper = kind == Cumulative::Kind::storage;
  Cumulative cumulative{kind, storage.id,
                        upper ? storage.capacity - project.levels[index]
                              : project.levels[index] - storage.minimum.value_or(0)};
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (Interval& interval : pair_up(g, closures[g], changes_of(group, index, upper),
                                      changes_of(group, index, !upper))) {
      interval.most_at_once = group.copies();
      if (!interval.begin && interval.end) cumulative.capacity += interval.amount * group.copies();
      cumulative.intervals.push_back(interval);
    }
  }
  return cumulative;
}

const Demand* demand_on(const Step& step, int resource) {
  const auto demand = std::ranges::find(step.demands, resource, &Demand::resource);
  return demand == step.demands.end() ? nullptr : &*demand;
}

/// Without `whole`, a step with modes counts with the least that it needs, for its shortest
/// duration.
Cumulative load_cumulative(const Project& project, int index, bool whole) {
  const Resource& resource = project.instance->resources[index];
  Cumulative cumulative{Cumulative::Kind::resource, resource.id, resource.capacity};
  cumulative.resource = index;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int step = 0; step < group.size(); ++step) {
      const Step& each = group.steps[step];
      const auto add = [&](const Step& way, Guard guard) {
        const Demand* demand = demand_on(way, index);
        if (demand == nullptr) return;
        if (demand->batch >= 0) cumulative.pack = resource.pack;
        const Event end =
            whole && demand->batch < 0 ? group.end_of(step) : Event{step, way.duration};
        cumulative.intervals.push_back({g, Event{step}, end, demand->amount, demand->batch,
                                        way.duration, group.copies(), guard, demand->from,
                                        demand->to, demand->arm});
      };
      // Packs need the exact length of every use.
      const auto is_as_shared = [&](const Step& mode) {
        const Demand* own = demand_on(mode, index);
        const Demand* shared = demand_on(each, index);
        return own != nullptr && shared != nullptr && *own == *shared && resource.pack == 1;
      };
      if (!whole || std::ranges::all_of(each.modes, is_as_shared)) {
        add(each, {});
        continue;
      }
      for (int option = 0; option < count_of(each.modes); ++option)
        add(each.modes[option], {group.first_decision + each.decision, option});
    }
  }
  return cumulative;
}

bool depends_on_modes(const Cumulative& whole) {
  return std::ranges::any_of(whole.intervals, [&](const Interval& each) {
    return !each.guard.always() ||
           (whole.kind == Cumulative::Kind::resource && each.begin->step != each.end->step);
  });
}

template <class Wanted>
Amount total_amount(const Project& project, const Cumulative& cumulative, Wanted wanted) {
  Amount total = 0;
  for (const Interval& interval : cumulative.intervals) {
    if (wanted(interval)) total += interval.amount * project.groups[interval.group].copies();
  }
  return total;
}

bool can_be_broken(const Project& project, const Cumulative& cumulative) {
  // In a cycle an interval meets its own repetitions, and an arm must come from its initial state.
  if (!cumulative.intervals.empty() &&
      (project.features.has(Feature::repetition) || cumulative.changeovers(project) != nullptr ||
       project.keeps_idle_limits))
    return true;
  return total_amount(project, cumulative, [](const Interval&) { return true; }) >
         cumulative.capacity;
}

/// Calls `visit(whole, index)` for the limit of each resource and storage that can be broken.
template <class Visit>
void for_each_limit(const Project& project, const std::vector<Closure>& closures, Visit visit) {
  const auto offer = [&](Cumulative whole, int index) {
    if (can_be_broken(project, whole)) visit(std::move(whole), index);
  };
  for (int index = 0; index < count_of(project.instance->resources); ++index)
    offer(resource_cumulative(project, index), index);
  for (int index = 0; index < count_of(project.instance->storages); ++index) {
    const Storage& storage = project.instance->storages[index];
    Cumulative upper = storage_cumulative(project, closures, index);
    const Amount taken = initial_load(project, upper);
    const bool may_run_low =
        storage.minimum &&
        (project.levels[index] - taken < *storage.minimum ||
         (taken > 0 && project.features.has(Feature::repetition)) || project.keeps_idle_limits);
    offer(std::move(upper), index);
    if (may_run_low)
      offer(level_cumulative(project, closures, index, Cumulative::Kind::minimum), index);
  }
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

Cumulative resource_cumulative(const Project& project, int resource) {
  return load_cumulative(project, resource, true);
}

std::vector<Cumulative> cumulatives_of(const Project& project,
                                       const std::vector<Closure>& closures) {
  std::vector<Cumulative> cumulatives;
  for_each_limit(project, closures, [&](Cumulative limit, int index) {
    if (depends_on_modes(limit)) {
      if (limit.kind == Cumulative::Kind::resource) limit = load_cumulative(project, index, false);
      std::erase_if(limit.intervals, [](const Interval& each) { return !each.guard.always(); });
      limit.partial = true;
    }
    if (can_be_broken(project, limit)) cumulatives.push_back(std::move(limit));
  });
  return cumulatives;
}

std::vector<Cumulative> modal_cumulatives(const Project& project,
                                          const std::vector<Closure>& closures) {
  std::vector<Cumulative> cumulatives;
  if (project.decision_count == 0) return cumulatives;
  for_each_limit(project, closures, [&](Cumulative limit, int) {
    if (depends_on_modes(limit)) cumulatives.push_back(std::move(limit));
  });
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
