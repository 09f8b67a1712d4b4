// Two families, each with the same extras: machines like the paper's, on which every shortcut
// applies or just fails to, and wild instances that keep none of its habits.
#include "harness/random_instance.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "support/random.hpp"

namespace samsp::test {
namespace {

class InstanceDice {
 public:
  InstanceDice(std::uint64_t seed, const RandomFeatures& features)
      : dice_(scramble(seed)), machine_like_(dice_.chance(50)) {
    const bool packs = dice_.chance(25);
    packs_ = packs && features.packs;
    instance_.name = "random-" + std::to_string(seed);
  }

  Instance roll() && {
    const Time factor = dice_.chance(10) ? dice_.between(2, 3) : 1;
    int room = static_cast<int>(machine_like_ ? dice_.between(6, 9) : dice_.between(4, 8));
    if (factor > 1) room = std::min(room, machine_like_ ? 6 : 5);
    add_machine();
    while (room > 1 && instance_.types.size() < 3) room -= add_type(room);
    if (dice_.chance(5)) add_idle_type();
    if (!machine_like_) fit_storages();
    if (dice_.chance(20)) add_releases_and_deadlines();
    scale(factor);
    return std::move(instance_);
  }

 private:
  Amount amount(int percent_above_one) { return dice_.chance(percent_above_one) ? 2 : 1; }

  void add_machine() {
    for (int r = 1 + dice_.below(2); r > 0; --r) {
      Resource resource{"r" + std::to_string(r)};
      if (dice_.chance(machine_like_ ? 15 : 45)) resource.capacity = dice_.between(2, 3);
      if (packs_ && (r == 1 || dice_.chance(50))) resource.pack = dice_.chance(75) ? 2 : 3;
      instance_.resources.push_back(resource);
    }
    for (int s = machine_like_ ? 1 + dice_.below(2) : dice_.below(3); s > 0; --s) {
      Storage storage{"s" + std::to_string(s), dice_.between(1, machine_like_ ? 2 : 3)};
      if (dice_.chance(machine_like_ ? 10 : 40)) storage.initial = dice_.between(1, 2);
      storage.capacity += storage.initial;
      if (dice_.chance(15)) storage.minimum = dice_.between(0, storage.initial);
      if (dice_.chance(15)) storage.minimum.reset();
      instance_.storages.push_back(storage);
    }
  }

  Activity new_activity(int index) {
    Activity activity{"a" + std::to_string(index), dice_.between(1, packs_ ? 2 : 4)};
    if (dice_.chance(machine_like_ ? 3 : 12)) activity.duration = 0;
    const int chosen = dice_.below(count_of(instance_.resources));
    for (int r = 0; r < count_of(instance_.resources); ++r) {
      if (!dice_.chance(r == chosen ? 90 : (machine_like_ ? 10 : 35))) continue;
      const Amount capacity = instance_.resources[r].capacity;
      Use use{r, dice_.chance(50) ? dice_.between(1, capacity) : 1};
      if (dice_.chance(activity.duration == 0 ? 30 : 1) && !machine_like_)
        use.amount = capacity + 1;
      if (dice_.chance(packs_ ? 80 : 5)) use.route = dice_.chance(75) ? "out" : "back";
      activity.uses.push_back(use);
    }
    return activity;
  }

  Lag new_precedence(int from, int to) {
    Lag lag{from, to, dice_.chance(50) ? 0 : dice_.between(1, 4), {}, true};
    if (dice_.chance(45)) lag.max = *lag.min + dice_.between(0, 3);
    return lag;
  }

  /// A chain, or a tree of steps; a stay runs from one step to the same or a later one.
  void fill_machine_type(TestType& type) {
    const int size = count_of(type.activities);
    for (int to = 1; to < size; ++to) {
      type.lags.push_back(new_precedence(dice_.chance(85) ? to - 1 : dice_.below(to), to));
    }
    for (int s = 0; s < count_of(instance_.storages); ++s) {
      if (dice_.chance(20)) continue;
      const int in = dice_.below(std::max(size - 1, 1));
      const int out = dice_.chance(15) ? dice_.below(size) : size - 1 - dice_.below(size - in) / 2;
      const Amount taken = std::min(amount(15), instance_.storages[s].capacity);
      type.activities[in].occupies.push_back({s, taken});
      type.activities[out].vacates.push_back({s, taken});
    }
    if (dice_.chance(12)) type.lags.push_back(new_outer_lag(size));
  }

  void fill_wild_type(TestType& type) {
    const int size = count_of(type.activities);
    for (Activity& activity : type.activities) {
      for (int s = 0; s < count_of(instance_.storages); ++s) {
        if (dice_.chance(40)) activity.occupies.push_back({s, amount(25)});
        if (dice_.chance(40)) activity.vacates.push_back({s, amount(25)});
      }
    }
    for (int to = 1; to < size; ++to) {
      for (int from = 0; from < to; ++from) {
        if (!dice_.chance(120 / size)) continue;
        Lag lag{from, to, dice_.between(-4, 4)};
        if (dice_.chance(40)) lag.max = *lag.min + dice_.between(0, 6);
        if (lag.max && dice_.chance(30)) lag.min.reset();
        type.lags.push_back(dice_.chance(35) ? new_precedence(from, to) : either_way(lag));
      }
    }
    while (dice_.chance(30)) type.lags.push_back(new_outer_lag(size));
  }

  /// The same lag, half of the time written from its other side.
  Lag either_way(const Lag& lag) {
    if (lag.from_end || dice_.chance(50)) return lag;
    Lag reversed{lag.to, lag.from};
    if (lag.max) reversed.min = -*lag.max;
    if (lag.min) reversed.max = -*lag.min;
    return reversed;
  }

  /// One that involves `@start` or `@end`.
  Lag new_outer_lag(int size) {
    Lag lag{at_start, at_end};
    const int kind = dice_.below(7);
    if (kind < 3) lag.to = dice_.below(size);
    if (kind > 3) lag.from = dice_.below(size);
    const Time reach = kind == 3 ? 14 : 6;
    lag.from_end = kind == 6;
    if (lag.from_end || dice_.chance(65)) lag.min = dice_.between(lag.from_end ? 0 : -1, reach);
    if (!lag.min || dice_.chance(25)) lag.max = lag.min.value_or(2) + dice_.between(2, reach + 2);
    return either_way(lag);
  }

  /// A change that a search for symmetry must notice.
  void disturb(Activity& activity, std::vector<Lag>& lags) {
    const int kind = dice_.below(5);
    if (kind == 0 && !lags.empty()) {
      Lag& lag = lags.back();
      lag.max = lag.max ? *lag.max + 1 : *lag.min + 1;
    } else if (kind == 1 && !activity.uses.empty()) {
      activity.uses.back().route = activity.uses.back().route == "out" ? "back" : "out";
    } else if (kind == 2 && !activity.uses.empty()) {
      activity.uses.pop_back();
    } else if (kind == 3 && !machine_like_) {
      std::swap(activity.occupies, activity.vacates);
    } else {
      ++activity.duration;
    }
  }

  void add_twin_activity(TestType& type) {
    const int twin = count_of(type.activities);
    const int model = dice_.below(twin);
    Activity& original = type.activities[model];
    if (machine_like_ && original.occupies.size() + original.vacates.size() > 0) {
      for (Activity& activity : type.activities) activity.occupies = activity.vacates = {};
    }
    type.activities.push_back(Activity(original));
    type.activities.back().id = "twin";
    for (Lag lag : std::vector<Lag>(type.lags)) {
      if (lag.from != model && lag.to != model) continue;
      (lag.from == model ? lag.from : lag.to) = twin;
      type.lags.push_back(lag);
    }
    if (dice_.chance(35)) disturb(type.activities.back(), type.lags);
  }

  TestType twin_of(TestType type) {
    const int size = count_of(type.activities);
    const int turn = dice_.below(size);
    std::rotate(type.activities.begin(), type.activities.begin() + turn, type.activities.end());
    for (Activity& activity : type.activities) {
      activity.id += "x";
      std::ranges::reverse(activity.uses);
    }
    std::ranges::reverse(type.lags);
    for (Lag& lag : type.lags) {
      for (int* side : {&lag.from, &lag.to})
        *side = *side < 0 ? *side : (*side + size - turn) % size;
      lag = either_way(lag);
    }
    if (dice_.chance(40)) disturb(type.activities[dice_.below(size)], type.lags);
    return type;
  }

  TestType new_type(int size) {
    const bool twins = size > 1 && dice_.chance(15);
    TestType type;
    for (int index = twins ? 1 : 0; index < size; ++index) {
      type.activities.push_back(new_activity(index));
    }
    machine_like_ ? fill_machine_type(type) : fill_wild_type(type);
    if (twins) add_twin_activity(type);
    return type;
  }

  int append(TestType type, int copies) {
    type.id = "t" + std::to_string(instance_.types.size() + 1);
    instance_.workload.push_back({count_of(instance_.types), copies});
    instance_.types.push_back(std::move(type));
    return copies * count_of(instance_.types.back().activities);
  }

  /// Returns how many activities that adds.
  int add_type(int room) {
    const bool first = instance_.types.empty();
    const bool twin =
        !first && count_of(instance_.types.back().activities) <= room && dice_.chance(40);
    const int largest = machine_like_ ? std::max(2, first ? room / 2 : room) : room;
    const TestType type = twin ? twin_of(instance_.types.back())
                               : new_type(static_cast<int>(
                                     dice_.between(machine_like_ ? 2 : 1, std::min(largest, 5))));
    const int most = std::min(4, room / count_of(type.activities));
    return append(type, static_cast<int>(dice_.between(machine_like_ && first ? 2 : 1, most)));
  }

  /// It has no copies, so its impossible lags count for nothing.
  void add_idle_type() {
    TestType type = new_type(2);
    type.lags.push_back({at_start, at_end, 50});
    type.lags.push_back({0, at_start, 1});
    append(type, 0);
  }

  /// Most unpaired storage would end outside its limits, which is too easy to refute.
  void fit_storages() {
    for (int s = 0; s < count_of(instance_.storages); ++s) {
      Amount gain = 0;
      for (const Tests& tests : instance_.workload) {
        for (const Activity& activity : instance_.types[tests.type].activities) {
          for (const Move& m : activity.occupies)
            gain += m.storage == s ? m.amount * tests.count : 0;
          for (const Move& m : activity.vacates)
            gain -= m.storage == s ? m.amount * tests.count : 0;
        }
      }
      if (dice_.chance(15)) continue;
      Storage& storage = instance_.storages[s];
      if (storage.minimum) storage.initial = std::max(storage.initial, *storage.minimum - gain);
      storage.capacity = std::max(storage.capacity, storage.initial + std::max<Amount>(gain, 0));
    }
  }

  void add_releases_and_deadlines() {
    for (std::size_t entry = 0; entry < instance_.workload.size(); ++entry) {
      Tests rest = instance_.workload[entry];
      Tests& tests = instance_.workload[entry];
      if (dice_.chance(45)) tests.release = dice_.between(1, 6);
      const std::vector<Activity>& activities = instance_.types[tests.type].activities;
      const Time work = std::transform_reduce(activities.begin(), activities.end(), Time{0},
                                              std::plus<>(), std::mem_fn(&Activity::duration));
      if (tests.count > 1 && dice_.chance(70)) tests.count = 1 + dice_.below(tests.count - 1);
      if (dice_.chance(45)) tests.deadline = tests.release + work * tests.count + dice_.below(6);
      rest.count -= tests.count;
      if (rest.count > 0) instance_.workload.push_back(rest);
    }
  }

  void scale(Time factor) {
    for (TestType& type : instance_.types) {
      for (Activity& activity : type.activities) activity.duration *= factor;
      for (Lag& lag : type.lags) {
        if (lag.min) *lag.min *= factor;
        if (lag.max) *lag.max *= factor;
      }
    }
    // Now and then a release or a deadline spoils the common divisor.
    for (Tests& tests : instance_.workload) {
      if (dice_.chance(80)) tests.release *= factor;
      if (tests.deadline) tests.deadline = *tests.deadline * factor + (dice_.chance(20) ? 1 : 0);
    }
  }

  Random dice_;
  bool machine_like_;
  bool packs_ = false;
  Instance instance_;
};

}  // namespace

Instance random_instance(std::uint64_t seed, const RandomFeatures& features) {
  return InstanceDice(seed, features).roll();
}

Schedule random_schedule(const Instance& instance, std::uint64_t seed, Time latest) {
  Random dice(seed);
  Schedule schedule;
  for (int type = 0; type < count_of(instance.types); ++type) {
    for (std::vector<Time>& starts : schedule.starts.emplace_back(instance.copies(type))) {
      starts.resize(instance.types[type].activities.size());
      for (Time& start : starts) start = dice.between(0, latest);
    }
  }
  return schedule;
}

}  // namespace samsp::test
