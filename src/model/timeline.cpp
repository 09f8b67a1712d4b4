#include "model/timeline.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>

namespace samsp {
namespace {

/// The running sum of the changes. All changes at one time count together.
Plateaus accumulated_steps(Amount initial, std::vector<Plateau> changes) {
  std::ranges::sort(changes, {}, &Plateau::time);
  Plateaus steps{{0, initial}};
  for (const Plateau& change : changes) {
    if (change.time > steps.back().time) steps.push_back({change.time, steps.back().value});
    steps.back().value += change.value;
  }
  const auto same_value = [](const Plateau& a, const Plateau& b) { return a.value == b.value; };
  steps.erase(std::unique(steps.begin(), steps.end(), same_value), steps.end());
  return steps;
}

}  // namespace

int count_tests(const Instance& instance) {
  int total = 0;
  for (const Tests& tests : instance.workload) total += tests.count;
  return total;
}

std::vector<std::vector<const Tests*>> workload_entries(const Instance& instance) {
  std::vector<std::vector<const Tests*>> entries(instance.types.size());
  for (const Tests& tests : instance.workload) {
    entries[tests.type].insert(entries[tests.type].end(), tests.count, &tests);
  }
  return entries;
}

std::vector<Placed> placed_activities(const Instance& instance, const Schedule& schedule) {
  std::vector<Placed> placed;
  int test = 0;
  for (int type = 0; type < count_of(schedule.starts); ++type) {
    const std::vector<Activity>& activities = instance.types[type].activities;
    for (int copy = 0; copy < count_of(schedule.starts[type]); ++copy, ++test) {
      for (int index = 0; index < count_of(activities); ++index) {
        const Time start = schedule.starts[type][copy][index];
        const Activity& activity = activities[index];
        placed.push_back({type, copy, index, test, &activity, start, start + activity.duration});
      }
    }
  }
  return placed;
}

std::vector<std::vector<Batch>> resource_batches(const Instance& instance,
                                                 const std::vector<Placed>& placed) {
  struct Pack {
    int batch = 0;
    Amount total = 0;
  };
  std::map<std::tuple<int, std::string_view, Time, Time>, Pack> packs;
  std::vector<std::vector<Batch>> batches(instance.resources.size());
  for (int member = 0; member < count_of(placed); ++member) {
    const Placed& one = placed[member];
    for (const Use& use : one.activity->uses) {
      if (one.start == one.end || use.amount == 0) continue;
      const Amount size = instance.resources[use.resource].pack;
      std::vector<Batch>& list = batches[use.resource];
      Pack alone{count_of(list)};
      Pack& pack = size == 1 || use.route.empty()
                       ? alone
                       : packs.try_emplace({use.resource, use.route, one.start, one.end}, alone)
                             .first->second;
      if (pack.batch == count_of(list)) list.push_back({{}, one.start, one.end});
      pack.total += use.amount;
      Batch& batch = list[pack.batch];
      batch.members.push_back(member);
      batch.units =
          std::max({batch.units, use.amount, static_cast<Amount>(divide_up(pack.total, size))});
    }
  }
  for (std::vector<Batch>& list : batches) std::ranges::stable_sort(list, {}, &Batch::start);
  return batches;
}

Plateaus load_plateaus(const std::vector<Batch>& batches) {
  std::vector<Plateau> changes;
  for (const Batch& batch : batches) {
    changes.push_back({batch.start, batch.units});
    changes.push_back({batch.end, -batch.units});
  }
  return accumulated_steps(0, std::move(changes));
}

std::vector<Plateaus> level_plateaus(const Instance& instance, const std::vector<Placed>& placed) {
  std::vector<std::vector<Plateau>> changes(instance.storages.size());
  for (const Placed& one : placed) {
    for (const Move& move : one.activity->occupies) {
      changes[move.storage].push_back({one.start, move.amount});
    }
    for (const Move& move : one.activity->vacates) {
      changes[move.storage].push_back({one.end, -move.amount});
    }
  }
  std::vector<Plateaus> levels;
  levels.reserve(changes.size());
  for (int storage = 0; storage < count_of(changes); ++storage) {
    levels.push_back(
        accumulated_steps(instance.storages[storage].initial, std::move(changes[storage])));
  }
  return levels;
}

}  // namespace samsp
