#include "harness/random_day.hpp"

#include <algorithm>

#include "formats/earlier_schedule.hpp"
#include "harness/real_machine.hpp"
#include "model/timeline.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

template <class Visit>
void for_each_way(Instance& instance, Visit visit) {
  for (TestType& type : instance.types) {
    for (Activity& activity : type.activities) {
      if (activity.modes.empty()) visit(activity);
      for (Activity& mode : activity.modes) visit(mode);
    }
  }
}

std::string some_state(Random& dice) { return {static_cast<char>('p' + dice.below(3))}; }

void give_states(Instance& instance, int index, Random& dice) {
  Resource& resource = instance.resources[index];
  if (!resource.has_changeovers() || dice.chance(30)) {
    for (const char* id : {"p", "q", "r"}) {
      if (dice.chance(85)) resource.stations.push_back({id, dice.between(0, 3)});
    }
    if (resource.stations.empty() || dice.chance(25)) resource.changeovers.push_back({"q", "s", 1});
  }
  resource.capacity = dice.chance(50) ? 1 : dice.between(2, dice.chance(80) ? 2 : 3);
  resource.pack = dice.chance(35) ? dice.between(2, 3) : 1;
  if (dice.chance(50)) resource.initial = some_state(dice);
  for_each_way(instance, [&](Activity& way) {
    for (Use& use : way.uses) {
      if (use.resource != index) continue;
      use = {index, 1, dice.chance(70) ? "out" : "", some_state(dice), some_state(dice)};
      if (dice.chance(40)) use.to = use.from;
    }
  });
}

void serve_tubes(Instance& instance, int index, Random& dice) {
  instance.resources[index].capacity = 1;
  instance.resources[index].samples = dice.coin() ? Samples::together : Samples::in_order;
  for_each_way(instance, [&](Activity& way) {
    const auto use = std::ranges::find(way.uses, index, &Use::resource);
    if (use != way.uses.end())
      use->amount = 1;
    else if (dice.chance(40))
      way.uses.push_back({index, 1, "", "p", "p"});
  });
}

}  // namespace

Instance with_day_rules(Instance instance, std::uint64_t seed) {
  Random dice(scramble(seed + 26));
  // What stands outside the modes is in each of them too, where they may now differ.
  for (TestType& type : instance.types) {
    for (Activity& activity : type.activities) {
      if (!activity.modes.empty()) activity.uses.clear();
    }
  }
  const int rules = 1 + dice.below(3);
  if (rules % 2 == 1) give_states(instance, dice.below(count_of(instance.resources)), dice);
  if (rules / 2 == 1) serve_tubes(instance, dice.below(count_of(instance.resources)), dice);
  for (Tests& tests : instance.workload) {
    if (dice.chance(60)) tests.sample = dice.coin() ? "A" : "B";
    if (dice.chance(25)) tests.weight = dice.between(0, 3);
  }
  return instance;
}

Instance random_day(std::uint64_t seed) {
  using enum Criterion;
  Random dice(scramble(seed + 27));
  Instance instance = random_real_machine(seed);
  while (count_activities(instance) > 6)
    --std::ranges::max_element(instance.workload, {}, &Tests::count)->count;
  if (dice.chance(40)) instance.goal = {{std::array{turnaround, tardiness, late}[dice.below(3)]}};
  for (Tests& tests : instance.workload) {
    if (dice.chance(60)) tests.due = dice.between(1, 9);
  }
  return with_day_rules(std::move(instance), seed);
}

Instance replanned(Instance instance, const Schedule& schedule, std::uint64_t seed) {
  Random dice(scramble(seed + 28));
  const std::vector<Placed> placed = placed_activities(instance, schedule);
  Time last = 0;
  for (const Placed& one : placed) last = std::max(last, one.end);
  instance.keeps_order = dice.chance(45);
  const std::optional<Time> now = !instance.keeps_order || dice.chance(30)
                                      ? std::optional(dice.between(0, last + 1))
                                      : std::nullopt;
  std::vector<ScheduleEntry> entries;
  for (const Placed& one : placed) {
    ScheduleEntry& entry = entries.emplace_back(ScheduleEntry{.type = instance.types[one.type].id,
                                                              .copy = one.copy + 1,
                                                              .activity = one.activity->id,
                                                              .start = one.start,
                                                              .end = one.end});
    if (one.way != one.activity) entry.mode = one.mode();
    for (const auto& [resource, arm] : one.arms)
      entry.units[instance.resources[resource].id] = arm + 1;
    if (one.start < now && dice.chance(35))
      entry.actual_end = std::max(one.start, one.end + dice.between(-1, 3));
  }
  if (instance.keeps_order && !now) {
    for_each_way(instance, [&](Activity& way) {
      if (dice.chance(35)) way.duration = std::max<Time>(way.duration + dice.between(-1, 2), 0);
    });
  }
  if (!instance.workload.empty() && count_activities(instance) < 5 && dice.chance(50))
    instance.workload.push_back(
        {.type = instance.workload[0].type, .release = now.value_or(0), .due = last, .weight = 2});
  adopt_plan(instance, std::move(entries), 0, now, "plan.json");
  return instance;
}

}  // namespace samsp::test
