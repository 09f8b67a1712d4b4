#include "harness/brute_cycle.hpp"

#include <algorithm>
#include <map>

#include "harness/plain_arms.hpp"
#include "model/repeatable.hpp"
#include "model/timeline.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

struct Runner {
  const TestType* type = nullptr;
  int index = 0;
  const Activity* way = nullptr;
  Time start = 0;
  /// Its tube's place in the list, and greatest weight.
  int tube = 0;
  Amount weight = 0;
};

class Repetition {
 public:
  Repetition(const Instance& instance, Time period) : instance_(instance), period_(period) {
    for (int type = 0; type < count_of(instance.types); ++type) {
      for (int i = 0, size = count_of(instance.types[type].activities);
           i < size * instance.copies(type); ++i)
        runners.push_back({&instance.types[type], i % size});
    }
    std::map<std::string, int> tubes;
    std::map<int, Amount> weights;
    std::vector<int> numbered(instance.types.size());
    for (int listed = 0; const Tests& tests : instance.workload) {
      const TestType& type = instance.types[tests.type];
      for (int copy = 0; copy < tests.count; ++copy, ++listed) {
        const int tube =
            tests.sample.empty() ? listed : tubes.emplace(tests.sample, listed).first->second;
        weights[tube] = std::max(weights[tube], tests.weight);
        for (int index = 0; index < count_of(type.activities); ++index)
          std::ranges::find(runners, &type, &Runner::type)[numbered[tests.type]++].tube = tube;
      }
    }
    for (Runner& runner : runners) runner.weight = weights[runner.tube];
  }

  /// The rules between the last of the first `count` runners and those before it.
  bool may_go_on(int count) const {
    const Runner& last = runners[count - 1];
    const Runner* test = &last - last.index;
    for (const Lag& lag : last.type->lags) {
      if (std::max(lag.from, lag.to) != last.index) continue;
      const Time gap = test[lag.to].start - test[lag.from].start -
                       (lag.from_end ? test[lag.from].way->duration : 0);
      if (gap < lag.min.value_or(gap) || gap > lag.max.value_or(gap)) return false;
    }
    for (const SameMode& same : last.type->same_modes) {
      if (std::max(same.from, same.to) == last.index &&
          test[same.from].way->id != test[same.to].way->id)
        return false;
    }
    for (const Clock& clock : last.type->clocks) {
      const Time phase = last.start % clock.period;
      if (clock.activity == last.index &&
          (period_ % clock.period != 0 || phase < clock.min || phase > clock.max))
        return false;
    }
    return std::ranges::all_of(last.way->uses,
                               [&](const Use& use) { return load_holds(use.resource, count); });
  }

  bool holds_in_the_end() const {
    for (int storage = 0; storage < count_of(instance_.storages); ++storage) {
      if (!level_holds(storage)) return false;
    }
    for (int resource = 0; resource < count_of(instance_.resources); ++resource) {
      if (!changeovers_hold(resource) || !tubes_hold(resource)) return false;
    }
    return true;
  }

  bool search(int next, Time latest) {
    if (next == count_of(runners)) return holds_in_the_end();
    Runner& runner = runners[next];
    for (const Activity& way : runner.type->activities[runner.index].ways()) {
      runner.way = &way;
      for (runner.start = 0; runner.start <= latest; ++runner.start) {
        const bool touches_first_period =
            next + 1 < count_of(runners) ||
            std::ranges::min(runners, {}, &Runner::start).start < period_;
        if (touches_first_period && may_go_on(next + 1) && search(next + 1, latest)) return true;
      }
    }
    return false;
  }

  std::vector<Runner> runners;

 private:
  static const Use* use_of(const Runner& runner, int resource) {
    const auto use = std::ranges::find(runner.way->uses, resource, &Use::resource);
    return use == runner.way->uses.end() || runner.way->duration == 0 ? nullptr : &*use;
  }

  bool load_holds(int index, int count) const {
    const Resource& resource = instance_.resources[index];
    std::vector<Amount> load(period_);
    for (int i = 0; i < count; ++i) {
      const Use* use = use_of(runners[i], index);
      Amount total = 0;
      Amount largest = 0;
      bool is_carried = false;
      for (int j = 0; j < count && use != nullptr; ++j) {
        const Use* other = use_of(runners[j], index);
        const bool together =
            other != nullptr && !use->route.empty() && other->route == use->route &&
            (!resource.has_changeovers() || (other->from == use->from && other->to == use->to)) &&
            runners[j].way->duration == runners[i].way->duration &&
            (runners[j].start - runners[i].start) % period_ == 0;
        if (j != i && !together) continue;
        is_carried = is_carried || j < i;
        total += other->amount;
        largest = std::max(largest, other->amount);
      }
      for (Time age = 0; age < runners[i].way->duration && !is_carried; ++age)
        load[(runners[i].start + age) % period_] +=
            std::max(largest, (total + resource.pack - 1) / resource.pack);
    }
    return std::ranges::max(load) <= resource.capacity;
  }

  /// Runs the repetitions from the first one on, and looks at two periods after all of that is
  /// over.
  bool level_holds(int index) const {
    const Storage& storage = instance_.storages[index];
    Time over = 0;
    for (const Runner& runner : runners) over = std::max(over, runner.start + runner.way->duration);
    std::vector<Amount> changes(over + period_ + 1);
    const auto add = [&](const std::vector<Move>& moves, Time first, int sign) {
      for (const Move& move : moves) {
        for (Time time = first; move.storage == index && time < count_of(changes); time += period_)
          changes[time] += sign * move.amount;
      }
    };
    for (const Runner& runner : runners) {
      add(runner.way->occupies, runner.start, 1);
      add(runner.way->vacates, runner.start + runner.way->duration, -1);
    }
    std::vector<Amount> levels{storage.initial};
    for (const Amount change : changes) levels.push_back(levels.back() + change);
    return levels[over + 1] == levels.back() &&
           std::all_of(levels.begin() + over + 1, levels.end(), [&](Amount level) {
             return level <= storage.capacity && level >= storage.minimum.value_or(level);
           });
  }

  bool changeovers_hold(int index) const {
    const Resource& resource = instance_.resources[index];
    const Use* left = nullptr;
    Time free_since = 0;
    for (Time time = 0; time < 2 * period_ && resource.has_changeovers(); ++time) {
      for (const Runner& runner : runners) {
        const Use* use = use_of(runner, index);
        if (use == nullptr || (time - runner.start) % period_ != 0) continue;
        Time needed = left == nullptr || left->to == use->from ? 0 : resource.changeover;
        for (const Changeover& each : resource.changeovers)
          needed =
              left != nullptr && each.from == left->to && each.to == use->from ? each.time : needed;
        // The loads are in order, so one that starts before the last has ended is in its pack.
        if (time >= free_since && time - free_since < needed) return false;
        left = use;
        free_since = time + runner.way->duration;
      }
    }
    return true;
  }

  bool tubes_hold(int index) const {
    const Samples rule = instance_.resources[index].samples;
    std::vector<const Runner*> users;
    for (const Runner& runner : runners) {
      if (rule != Samples::any && use_of(runner, index) != nullptr) users.push_back(&runner);
    }
    for (const Runner* a : users) {
      for (const Runner* b : users) {
        if (rule == Samples::in_order && a->weight == b->weight && a->tube < b->tube &&
            (a->start > b->start || b->start > a->start + period_))
          return false;
        for (const Runner* c : users) {
          for (Time time = a->start + 1; a->tube == b->tube && time < b->start; ++time) {
            if ((time - c->start) % period_ == 0 && (c->tube != a->tube || time != c->start))
              return false;
          }
        }
      }
    }
    return true;
  }

  const Instance& instance_;
  Time period_;
};

class MixDice {
 public:
  explicit MixDice(std::uint64_t seed) : dice_(scramble(seed + 5)) {}

  Instance roll() {
    for (;;) {
      instance_ = {.goal = {{Criterion::period}}};
      add_machine();
      for (int types = 1 + dice_.below(2); types > 0; --types) add_type();
      for (int storage = 0; storage < count_of(instance_.storages); ++storage) add_stays(storage);
      if (count_activities(instance_) > (dice_.chance(20) ? 5 : 4)) continue;
      try {
        require_repeatable(instance_);
        return instance_;
      } catch (const InputError&) {
        continue;
      }
    }
  }

 private:
  std::string state() { return {static_cast<char>('p' + dice_.below(3))}; }
  template <class Item>
  Item& pick(std::vector<Item>& items) {
    return items[dice_.below(count_of(items))];
  }

  void add_machine() {
    instance_.resources = {{"arm"}, {"bath", dice_.between(1, 3), dice_.chance(30) ? 2 : 1}};
    Resource& arm = instance_.resources[0];
    if (dice_.chance(45)) {
      arm.changeover = dice_.between(0, 2);
      for (const char* from : {"p", "q", "r"}) {
        for (const char* to : {"p", "q", "r"}) {
          if (dice_.chance(35))
            arm.changeovers.push_back({from, to, dice_.between(0, dice_.chance(50) ? 1 : 6)});
        }
      }
    }
    for (int count = dice_.below(3); count > 0; --count) {
      Storage& storage = instance_.storages.emplace_back(
          Storage{"s" + std::to_string(count), dice_.between(1, 4)});
      if (dice_.chance(25)) storage.initial = dice_.between(0, storage.capacity);
      if (dice_.chance(25))
        storage.minimum = dice_.chance(50) ? std::nullopt : std::optional<Amount>(1);
    }
  }

  Activity new_way(const std::string& id) {
    Activity way{id, dice_.between(dice_.chance(10) ? 0 : 1, dice_.chance(15) ? 7 : 3)};
    if (dice_.chance(55)) way.uses.push_back({0, 1, "", state(), state()});
    if (dice_.chance(45))
      way.uses.push_back({1, dice_.chance(15) ? 2 : 1, dice_.chance(70) ? "out" : ""});
    return way;
  }

  void add_type() {
    instance_.workload.push_back({count_of(instance_.types), dice_.chance(30) ? 2 : 1});
    TestType& type =
        instance_.types.emplace_back(TestType{"t" + std::to_string(instance_.types.size())});
    const bool modal = dice_.chance(30);
    for (int index = 0, size = 1 + dice_.below(3); index < size; ++index) {
      Activity& activity = type.activities.emplace_back(new_way("a" + std::to_string(index)));
      if (modal && dice_.chance(70))
        activity = {.id = activity.id, .modes = {new_way("x"), new_way("y")}};
      if (modal && dice_.chance(30) && !activity.modes.empty())
        activity.modes[1].uses = activity.modes[0].uses;
      if (index == 0 || dice_.chance(15)) continue;
      const int from = dice_.below(index);
      const Time least = dice_.between(dice_.chance(15) ? -3 : 0, dice_.chance(30) ? 9 : 2);
      type.lags.push_back({from, index, least,
                           dice_.chance(65) ? std::optional(least + dice_.below(3)) : std::nullopt,
                           dice_.chance(70)});
      if (!activity.modes.empty() && !type.activities[from].modes.empty() && dice_.chance(60))
        type.same_modes.push_back({from, index});
    }
    if (!dice_.chance(15)) return;
    Clock& clock = type.clocks.emplace_back(
        Clock{dice_.below(count_of(type.activities)), dice_.between(2, 3)});
    clock.max = clock.min = dice_.between(0, clock.period - 1);
  }

  void add_move(Activity& activity, std::vector<Move> Activity::*list, Move move,
                bool in_one_mode) {
    const auto add = [&](Activity& way) {
      if (std::ranges::count(way.*list, move.storage, &Move::storage) == 0)
        (way.*list).push_back(move);
    };
    if (activity.modes.empty()) add(activity);
    for (int mode = in_one_mode ? 1 : 0; mode < count_of(activity.modes); ++mode)
      add(activity.modes[mode]);
  }

  /// Mostly within one test, and in order.
  void add_stays(int storage) {
    for (int count = 1 + dice_.below(2); count > 0; --count) {
      TestType& type = pick(instance_.types);
      Activity* first = &pick(type.activities);
      Activity* last = &pick(type.activities);
      if (first > last && dice_.chance(80)) std::swap(first, last);
      if (dice_.chance(15)) last = &pick(pick(instance_.types).activities);
      const Move move{storage, dice_.chance(15) ? 2 : 1};
      const bool in_one_mode = dice_.chance(50);
      add_move(*first, &Activity::occupies, move, in_one_mode);
      add_move(*last, &Activity::vacates, move, in_one_mode);
    }
  }

  Random dice_;
  Instance instance_;
};

}  // namespace

Instance random_mix(std::uint64_t seed) { return MixDice(seed).roll(); }

bool repeats_validly(const Instance& instance, const Schedule& cycle) {
  Repetition repetition(instance, cycle.period);
  int count = 0;
  for (int type = 0; type < count_of(cycle.starts); ++type) {
    for (int copy = 0; copy < count_of(cycle.starts[type]); ++copy) {
      for (int index = 0; index < count_of(cycle.starts[type][copy]); ++index) {
        Runner& runner = repetition.runners[count];
        runner.way = &runner.type->activities[index].ways()[cycle.mode(type, copy, index)];
        runner.start = cycle.starts[type][copy][index];
        if (runner.start < 0 || !repetition.may_go_on(++count)) return false;
      }
    }
  }
  return repetition.holds_in_the_end();
}

bool has_cycle(Instance instance, Time period, Time latest) {
  write_out_arms(instance);
  return Repetition(instance, period).search(0, latest);
}

}  // namespace samsp::test
