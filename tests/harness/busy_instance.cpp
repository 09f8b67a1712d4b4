#include "harness/busy_instance.hpp"

#include <algorithm>

#include "support/random.hpp"

namespace samsp::test {
namespace {

/// Each move but the last fills the next of the storages, which every type leaves from the last.
TestType flow_through(int storages, int moves, const Activity& move, Random& dice) {
  TestType type;
  for (int step = 0; step < moves; ++step) {
    Activity& activity = type.activities.emplace_back(move);
    activity.id = "move" + std::to_string(step);
    const int next = storages - moves + 1 + step;
    if (step + 1 < moves) activity.occupies.push_back({next, 1});
    if (step == 0) continue;
    activity.vacates.push_back({next - 1, 1});
    Lag wait{step - 1, step, dice.between(0, 2 * move.duration), {}, true};
    if (dice.chance(60)) wait.max = *wait.min + dice.between(0, 2);
    type.lags.push_back(wait);
  }
  return type;
}

void make_unlike(Activity& move, Random& dice) {
  const int kind = dice.below(3);
  if (kind == 0) ++move.duration;
  if (kind == 1) move.uses[0].amount = 1;
  if (kind == 2) move.uses.clear();
}

}  // namespace

Instance busy_instance(std::uint64_t seed, int most_activities) {
  constexpr int storages = 2;
  Random dice(scramble(seed));
  Instance instance;
  instance.name = "busy-" + std::to_string(seed);
  const Amount weight = dice.chance(20) ? 2 : 1;
  const Amount at_once = dice.chance(25) ? 2 : 1;
  instance.resources.push_back(
      {"carrier", weight * at_once + dice.below(static_cast<int>(weight))});
  for (int s = 0; s < storages; ++s) {
    Storage& storage = instance.storages.emplace_back();
    storage.id = "s" + std::to_string(s);
    storage.initial = dice.chance(15) ? 1 : 0;
    storage.capacity = storage.initial + at_once + dice.between(0, 2);
  }
  Activity move{"", dice.between(1, 2)};
  move.uses.push_back({0, weight});
  for (int room = most_activities; room >= 4 && instance.types.size() < 3;) {
    const int moves = room >= 6 && dice.chance(40) ? 3 : 2;
    const int copies = static_cast<int>(dice.between(2, std::min(room / moves, 5)));
    room -= moves * copies;
    TestType type = flow_through(storages, moves, move, dice);
    type.id = "t" + std::to_string(instance.types.size() + 1);
    if (dice.chance(10)) make_unlike(type.activities[dice.below(moves)], dice);
    Tests& tests = instance.workload.emplace_back(Tests{count_of(instance.types), copies});
    if (dice.chance(10)) tests.release = dice.between(1, 4);
    instance.types.push_back(std::move(type));
  }
  return instance;
}

}  // namespace samsp::test
