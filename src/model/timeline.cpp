#include "model/timeline.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>

#include "model/arm_search.hpp"
#include "model/changeovers.hpp"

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

/// The schedule's, or else those that it is bound to.
void take_arms(const Instance& instance, const Schedule& schedule, Placed& one) {
  if (const auto own = schedule.arms.find({one.type, one.copy, one.index});
      own != schedule.arms.end())
    one.arms = own->second;
  if (one.planned != nullptr && (one.planned->hold == Planned::Hold::kept || instance.keeps_order))
    one.arms.insert(one.planned->arms.begin(), one.planned->arms.end());
  std::erase_if(one.arms, [&](const auto& each) {
    const Resource& resource = instance.resources[each.first];
    return one.use_of(each.first) == nullptr || !resource.has_several_arms() ||
           each.second >= resource.capacity;
  });
}

/// What the members of a pack have in common, beside their start.
using PackKey = std::tuple<std::string_view, Time, std::string_view, std::string_view>;

PackKey pack_key(const Resource& resource, const Use& use, const Placed& one) {
  if (!resource.has_changeovers()) return {use.route, one.end - one.start, "", ""};
  return {use.route, one.end - one.start, use.from, use.to};
}

bool choose_arms_of(const Resource& resource, int index, std::vector<Placed>& placed, Time period) {
  // Some seconds. Only a schedule from elsewhere, on very many arms, can take so long.
  constexpr std::int64_t effort = 1'000'000;
  std::map<std::string_view, int> numbers;
  std::vector<std::string_view> states;
  const auto number = [&](std::string_view state) {
    const auto [known, is_new] = numbers.emplace(state, count_of(states));
    if (is_new) states.push_back(state);
    return known->second;
  };
  std::map<PackKey, int> batches;
  std::vector<ArmUse> uses;
  for (const Placed& one : placed) {
    const Use* use = one.use_of(index);
    if (use == nullptr) continue;
    const Time shift = period > 0 ? divide_down(one.start, period) * period : 0;
    uses.push_back({one.start - shift, one.end - shift, number(use->from), number(use->to),
                    batches.emplace(pack_key(resource, *use, one), count_of(batches)).first->second,
                    one.arms.contains(index) ? one.arms.at(index) : -1});
    if (use->route.empty()) uses.back().batch = -1;
  }
  if (std::ranges::count(uses, -1, &ArmUse::arm) == 0) return true;
  const Changeovers changeovers(resource);
  const bool fits =
      search_arms({static_cast<int>(resource.capacity), resource.pack,
                   [&](int from, int to) { return changeovers.time(states[from], states[to]); },
                   changeovers.longest(),
                   period > 0 || resource.initial.empty() ? -1 : number(resource.initial), period},
                  uses, effort);
  auto use = uses.begin();
  for (Placed& one : placed) {
    if (one.use_of(index) != nullptr) one.arms[index] = (use++)->arm;
  }
  return fits;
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

int count_rated_tests(const Instance& instance) {
  int total = 0;
  for (const Tests& tests : instance.workload) total += tests.counts_in_figures() ? tests.count : 0;
  return total;
}

int count_actual_ends(const Instance& instance) {
  int total = 0;
  for (const Tests& tests : instance.workload) {
    for (const TestPlan& plan : tests.plans) {
      for (const std::optional<Planned>& each : plan)
        total += each && each->actual_duration ? 1 : 0;
    }
  }
  return total;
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

const Use* Placed::use_of(int resource) const {
  const auto use = std::ranges::find(way->uses, resource, &Use::resource);
  return use == way->uses.end() || use->amount == 0 || start == end ? nullptr : &*use;
}

std::vector<Placed> placed_activities(const Instance& instance, const Schedule& schedule) {
  const std::vector<std::vector<const Tests*>> entries = workload_entries(instance);
  std::vector<Placed> placed;
  int test = 0;
  for (int type = 0; type < count_of(schedule.starts); ++type) {
    const std::vector<Activity>& activities = instance.types[type].activities;
    for (int copy = 0, own = 0; copy < count_of(schedule.starts[type]); ++copy, ++test) {
      const Tests* tests = entries[type][copy];
      own = copy > 0 && entries[type][copy - 1] == tests ? own + 1 : 0;
      const TestPlan& plan = tests->plan(own);
      for (int index = 0; index < count_of(activities); ++index) {
        const Time start = schedule.starts[type][copy][index];
        const Activity& activity = activities[index];
        const Activity& way = activity.ways()[schedule.mode(type, copy, index)];
        Placed& one = placed.emplace_back(Placed{type, copy, index, test, &activity, &way, start,
                                                 start + way.duration, tests, &plan});
        if (!plan.empty() && plan[index]) one.planned = &*plan[index];
        if (one.planned != nullptr && one.planned->actual_duration)
          one.end = start + *one.planned->actual_duration;
        take_arms(instance, schedule, one);
      }
    }
  }
  return placed;
}

std::vector<Placed> folded(std::vector<Placed> placed, Time period) {
  for (Placed& one : placed) {
    const Time whole = divide_down(one.start, period) * period;
    one.start -= whole;
    one.end -= whole;
  }
  return placed;
}

std::set<int> choose_arms(const Instance& instance, std::vector<Placed>& placed, Time period) {
  std::set<int> failed;
  for (int resource = 0; resource < count_of(instance.resources); ++resource) {
    if (instance.resources[resource].has_several_arms() &&
        !choose_arms_of(instance.resources[resource], resource, placed, period))
      failed.insert(resource);
  }
  return failed;
}

std::vector<std::vector<Batch>> resource_batches(const Instance& instance,
                                                 const std::vector<Placed>& placed) {
  struct Pack {
    int batch = 0;
    Amount total = 0;
  };
  std::map<std::tuple<int, int, Time, PackKey>, Pack> packs;
  std::vector<std::vector<Batch>> batches(instance.resources.size());
  for (int member = 0; member < count_of(placed); ++member) {
    const Placed& one = placed[member];
    for (const Use& use : one.way->uses) {
      if (one.start == one.end || use.amount == 0) continue;
      const Resource& resource = instance.resources[use.resource];
      const Amount size = resource.pack;
      const int arm = one.arms.contains(use.resource) ? one.arms.at(use.resource) : 0;
      std::vector<Batch>& list = batches[use.resource];
      Pack alone{count_of(list)};
      Pack& pack =
          size == 1 || use.route.empty()
              ? alone
              : packs
                    .try_emplace({use.resource, arm, one.start, pack_key(resource, use, one)},
                                 alone)
                    .first->second;
      if (pack.batch == count_of(list)) list.push_back({{}, one.start, one.end, 0, arm});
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
                                const std::vector<Placed>& placed, Time period) {
  const Resource& written = instance.resources[resource];
  std::vector<Handover> all;
  if (!written.has_changeovers()) return all;
  const Changeovers changeovers(written);
  const auto add = [&](const Placed* first, const Placed& next, Time later) {
    const std::string& left = first != nullptr ? first->use_of(resource)->to : written.initial;
    all.push_back({first, &next, changeovers.between(left, next.use_of(resource)->from),
                   next.start + later - (first != nullptr ? first->end : 0)});
  };
  std::vector<const Batch*> ordered;
  ordered.reserve(batches.size());
  for (const Batch& batch : batches) ordered.push_back(&batch);
  // Of uses that have overlapped, the one that ended last has left its state.
  if (written.has_lapsed) std::ranges::stable_sort(ordered, {}, &Batch::end);
  // By arm, its first use and its last so far.
  std::map<int, std::pair<const Placed*, const Placed*>> arms;
  for (const Batch* batch : ordered) {
    const Placed& next = placed[batch->members[0]];
    const Placed*& last = arms.try_emplace(batch->arm, &next, nullptr).first->second.second;
    if (last != nullptr || (period == 0 && !written.initial.empty())) add(last, next, 0);
    last = &next;
  }
  for (const auto& [arm, ends] : arms) {
    if (period > 0) add(ends.second, *ends.first, period);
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
