#include "model/lapses.hpp"

#include <algorithm>
#include <map>

#include "model/limits.hpp"
#include "model/timeline.hpp"

namespace samsp {
namespace {

struct StartedStep {
  Step* step = nullptr;
  /// Itself, or the one mode that it is left with.
  Step* way = nullptr;
  Ticks end = 0;
  /// Of those that end together, the checker takes the later by start, type, copy and index for the
  /// last.
  std::tuple<Time, int, int, int> rank;
};

std::vector<StartedStep> started_steps(Project& project) {
  const std::vector<const TestPlan*> plans = plans_of(project);
  std::vector<StartedStep> started;
  for (int g = 0; g < count_of(plans); ++g) {
    if (plans[g] == nullptr) continue;
    Group& group = project.groups[g];
    const TestPlan& plan = *plans[g];
    for (int index = 0; index < count_of(plan); ++index) {
      if (!plan[index] || plan[index]->hold != Planned::Hold::kept) continue;
      Step& step = group.steps[index];
      Step& way = step.modes.empty() ? step : step.modes[0];
      started.push_back({&step,
                         &way,
                         Ticks(plan[index]->start) + way.duration,
                         {plan[index]->start, group.tests[0].type, group.tests[0].copy, index}});
    }
  }
  std::ranges::sort(started, std::greater(),
                    [](const StartedStep& each) { return std::pair(each.end, each.rank); });
  return started;
}

/// One more state, which is reached in no time from any other. Returns its number.
int add_free_state(Calendar& calendar) {
  const Calendar old = calendar;
  calendar.changeovers.assign(std::size_t{1} * ++calendar.states * (old.states + 1), 0);
  for (int from = 0; from < old.states; ++from) {
    for (int to = 0; to < old.states; ++to)
      calendar.changeovers[from * calendar.states + to] = old.changeover(from, to);
  }
  return old.states;
}

/// The steps come with the latest end first.
void forget_uses(Project& project, int resource, const std::vector<StartedStep>& started,
                 Ticks now) {
  Calendar& calendar = project.calendars[resource];
  std::erase_if(calendar.breaks, [&](const Span& each) { return each.end <= now; });
  if (!calendar.breaks.empty()) calendar.breaks[0].begin = std::max(calendar.breaks[0].begin, now);
  const bool remembers =
      calendar.states > 0 || project.instance->resources[resource].samples != Samples::any;
  const int free_state = calendar.states > 0 ? add_free_state(calendar) : 0;
  std::set<int> arms;
  for (const auto& [step, way, end, rank] : started) {
    const auto use = std::ranges::find(way->demands, resource, &Demand::resource);
    if (use == way->demands.end()) continue;
    const bool is_last = arms.insert(use->arm).second;
    use->from = free_state;
    if (end > now || (remembers && is_last)) continue;
    for (Step* each : {step, way})
      std::erase_if(each->demands, [&](const Demand& one) { return one.resource == resource; });
  }
}

void forget_moves(Project& project, int storage, const std::vector<StartedStep>& started,
                  Ticks now) {
  Amount& level = project.levels[storage];
  const auto take = [&](std::vector<Move>& moves, Amount most) {
    const auto move = std::ranges::find(moves, storage, &Move::storage);
    if (move == moves.end()) return Amount{0};
    const Amount taken = std::clamp<Amount>(most, 0, move->amount);
    if ((move->amount -= taken) == 0) moves.erase(move);
    return taken;
  };
  for (const auto& [step, way, end, rank] : started)
    level +=
        take(way->occupies, limits::amount) - take(way->vacates, end < now ? limits::amount : 0);
  // An excess may end just now.
  for (const auto& [step, way, end, rank] : started)
    level -=
        take(way->vacates, end == now ? level - project.instance->storages[storage].capacity : 0);
}

}  // namespace

void forget_lapsed_past(Project& project) {
  const Instance& instance = *project.instance;
  const Ticks now(instance.now.value());
  const std::vector<StartedStep> started = started_steps(project);
  for (int resource = 0; resource < count_of(instance.resources); ++resource) {
    if (instance.resources[resource].has_lapsed) forget_uses(project, resource, started, now);
  }
  for (int storage = 0; storage < count_of(instance.storages); ++storage) {
    if (instance.storages[storage].has_lapsed) forget_moves(project, storage, started, now);
  }
}

}  // namespace samsp
