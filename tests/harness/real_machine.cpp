#include <algorithm>
#include <numeric>

#include "harness/random_instance.hpp"
#include "harness/real_machine.hpp"
#include "model/timeline.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

class MachineDice {
 public:
  explicit MachineDice(std::uint64_t seed)
      : dice_(scramble(seed + 77)), instance_(random_instance(seed)) {}

  Instance roll() && {
    constexpr int most_activities = 7;
    while (count_activities(instance_) > most_activities)
      --std::ranges::max_element(instance_.workload, {}, &Tests::count)->count;
    // Mostly the new times keep a common divisor, so that dividing by it is put to the test.
    for (const TestType& type : instance_.types) {
      for (const Activity& activity : type.activities) unit_ = std::gcd(unit_, activity.duration);
    }
    unit_ = std::max<Time>(unit_, 1);
    const int chosen = 1 + dice_.below(15);
    if (chosen % 2 == 1) add_modes();
    if (chosen / 2 % 2 == 1) add_changeovers();
    if (chosen / 4 % 2 == 1) add_breaks();
    if (chosen / 8 == 1) add_clocks();
    return std::move(instance_);
  }

 private:
  Time time(Time least, Time most) {
    const Time whole = dice_.between(least, most) * unit_;
    return whole + (unit_ > 1 && dice_.chance(10) ? 1 : 0);
  }

  template <class Part>
  void add_one(std::vector<Part>& parts, int Part::*target, Part part) {
    const auto same = std::ranges::find(parts, part.*target, target);
    if (same == parts.end())
      parts.push_back(std::move(part));
    else
      same->amount += part.amount;
  }

  Activity new_mode(const Activity& activity, const char* id) {
    Activity mode = activity;
    mode.id = id;
    mode.modes.clear();
    if (dice_.chance(60)) mode.duration = time(dice_.chance(10) ? 0 : 1, 3);
    const int resource = dice_.below(count_of(instance_.resources));
    const bool used = std::ranges::count(mode.uses, resource, &Use::resource) > 0;
    if (dice_.chance(used ? 15 : 75))
      add_one(mode.uses, &Use::resource, {resource, 1, dice_.chance(60) ? "out" : ""});
    if (!instance_.storages.empty() && dice_.chance(25)) {
      const int storage = dice_.below(count_of(instance_.storages));
      add_one(dice_.chance(60) ? mode.occupies : mode.vacates, &Move::storage, {storage});
    }
    return mode;
  }

  /// Moves a stay, or the two ends of nothing, into one of the modes.
  void tie(TestType& type, int from, int to) {
    type.same_modes.push_back({from, to});
    for (int mode = 0; mode < 2 && !instance_.storages.empty(); ++mode) {
      if (dice_.chance(30)) continue;
      const int storage = dice_.below(count_of(instance_.storages));
      add_one(type.activities[from].modes[mode].occupies, &Move::storage, {storage});
      add_one(type.activities[to].modes[mode].vacates, &Move::storage, {storage});
    }
    if (dice_.chance(50)) std::ranges::reverse(type.activities[to].modes);
  }

  void add_modes() {
    instance_.resources.push_back({"spare"});
    if (dice_.chance(40)) instance_.storages.push_back({"extra", dice_.between(1, 2)});
    for (TestType& type : instance_.types) {
      if (&type != instance_.types.data() && dice_.chance(50)) continue;
      const int first = dice_.below(count_of(type.activities));
      const int second = dice_.below(count_of(type.activities));
      for (const int index : {first, second}) {
        Activity& activity = type.activities[index];
        if (!activity.modes.empty()) continue;
        if (dice_.chance(60)) activity.uses.clear();
        activity.modes = {new_mode(activity, "x"), new_mode(activity, "y")};
        if (dice_.chance(20)) activity.modes.push_back(new_mode(activity, "z"));
      }
      if (first != second && dice_.chance(65))
        tie(type, std::min(first, second), std::max(first, second));
    }
  }

  void name_states(Use& use) {
    use.from = std::string(1, static_cast<char>('p' + dice_.below(3)));
    use.to = dice_.chance(60) ? use.from : std::string(1, static_cast<char>('p' + dice_.below(3)));
  }

  void add_changeovers() {
    const int index = dice_.below(count_of(instance_.resources));
    Resource& resource = instance_.resources[index];
    resource = {resource.id};
    resource.changeover = time(0, 2);
    for (const char* from : {"p", "q", "r"}) {
      for (const char* to : {"p", "q", "r"}) {
        if (dice_.chance(35))
          resource.changeovers.push_back({from, to, time(0, dice_.chance(50) ? 2 : 7)});
      }
    }
    for (TestType& type : instance_.types) {
      for (Activity& activity : type.activities) {
        const auto outer = std::ranges::find(activity.uses, index, &Use::resource);
        if (outer != activity.uses.end()) {
          outer->amount = 1;
          name_states(*outer);
        }
        for (Activity& mode : activity.modes) {
          const auto use = std::ranges::find(mode.uses, index, &Use::resource);
          if (use == mode.uses.end()) continue;
          if (outer == activity.uses.end())
            name_states(*use);
          else
            *use = *outer;
        }
      }
    }
  }

  void add_breaks() {
    for (int count = 1 + dice_.below(3); count > 0; --count) {
      const Time start = time(0, dice_.chance(80) ? 6 : 20);
      instance_.resources[dice_.below(count_of(instance_.resources))].breaks.push_back(
          {start, start + time(0, 4)});
    }
  }

  void add_clocks() {
    for (int count = 1 + dice_.below(2); count > 0; --count) {
      TestType& type = instance_.types[dice_.below(count_of(instance_.types))];
      Clock clock{dice_.below(count_of(type.activities)), time(2, count == 1 ? 5 : 3)};
      clock.min = time(0, 4) % clock.period;
      clock.max = std::min(clock.min + time(0, 1), clock.period - 1);
      type.clocks.push_back(clock);
    }
  }

  Random dice_;
  Instance instance_;
  Time unit_ = 0;
};

}  // namespace

Instance random_real_machine(std::uint64_t seed) { return MachineDice(seed).roll(); }

}  // namespace samsp::test
