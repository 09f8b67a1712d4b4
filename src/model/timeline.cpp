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

int count_history(const Instance& instance) {
  return static_cast<int>(std::ranges::count_if(instance.workload, &Tests::is_history));
}

int count_activities(const Instance& instance) {
  int total = 0;
  for (const Tests& tests : instance.workload)
    total += tests.count * count_of(instance.types[tests.type].activities);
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
  const std::vector<std::vector<const Tests*>> entries = workload_entries(instance);
  std::vector<Placed> placed;
  int test = 0;
  for (int type = 0; type < count_of(schedule.starts); ++type) {
    const std::vector<Activity>& activities = instance.types[type].activities;
    for (int copy = 0; copy < count_of(schedule.starts[type]); ++copy, ++test) {
      for (int index = 0; index < count_of(activities); ++index) {
        const Time start = schedule.starts[type][copy][index];
        const Activity& activity = activities[index];
        const Activity& way = activity.ways()[schedule.mode(type, copy, index)];
        placed.push_back({type, copy, index, test, &activity, &way, start, start + way.duration,
                          entries[type][copy]});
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
    for (const Use& use : one.way->uses) {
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

std::vector<Handover> handovers(const Instance& instance, int resource,
                                const std::vector<Batch>& batches,
                                const std::vector<Placed>& placed) {
  const Resource& written = instance.resources[resource];
  std::map<std::pair<std::string_view, std::string_view>, const Changeover*> listed;
  for (const Changeover& each : written.changeovers) listed[{each.from, each.to}] = &each;
  const auto use_by = [&](const Placed& one) -> const Use& {
    return *std::ranges::find(one.way->uses, resource, &Use::resource);
  };
  std::vector<Handover> all;
  for (int k = 1; k < count_of(batches) && written.has_changeovers(); ++k) {
    const Placed& first = placed[batches[k - 1].members[0]];
    const Placed& next = placed[batches[k].members[0]];
    Changeover changeover{use_by(first).to, use_by(next).from, 0, written.origin};
    if (const auto found = listed.find({changeover.from, changeover.to}); found != listed.end()) {
      changeover = *found->second;
    } else if (changeover.from != changeover.to) {
      changeover.time = written.changeover;
    }
    if (changeover.time > 0) all.push_back({&first, &next, std::move(changeover)});
  }
  return all;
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
    for (const Move& move : one.way->occupies) {
      changes[move.storage].push_back({one.start, move.amount});
    }
    for (const Move& move : one.way->vacates) {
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
