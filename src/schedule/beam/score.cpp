#include "schedule/beam/score.hpp"

#include <numeric>

namespace samsp::beam {

/// Ticks that keep a beam's score from sharpening near the end.
constexpr double beam_margin = 30;

Scorer::Scorer(const Phases& phases, int groups, Ticks target, int sharpness)
    : phases_(phases), target_(target), sharpness_(sharpness), by_group_(groups) {
  for (int lane = 0; lane < phases.lanes(); ++lane) {
    std::vector<int>& order = longest_tail_first_[lane];
    order.resize(groups);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](int g) { return -phases.unopened(g)->outlook.tail[lane]; });
  }
}

/// The one-machine bound, with each group's work as one lump.
float Scorer::need_of(int lane, int delay) const {
  float work = 0;
  float need = 0;
  int tail = Phase::never_due;
  for (const int g : longest_tail_first_[lane]) {
    if (by_group_[g].work[lane] == 0) continue;
    work += by_group_[g].work[lane];
    tail = std::min<int>(tail, by_group_[g].tail[lane]);
    need = std::max(need, work + static_cast<float>(delay + tail));
  }
  return need;
}

std::optional<float> Scorer::score(std::span<const Transition* const> transitions,
                                   std::span<const int> unopened, Ticks now) {
  std::ranges::fill(by_group_, Remainder{});
  int path = 0;
  Ticks last_chance = -no_path;
  Small delay = Small::all(Phase::never_due);
  const auto include = [&](const Phase& phase) {
    delay.lower_to(phase.outlook.delay);
    by_group_[phase.group].tail.lower_to(phase.outlook.tail);
    path = std::max(path, phase.outlook.path);
    last_chance = std::min(last_chance, phase.outlook.last_chance);
  };
  for (int g = 0; g < count_of(unopened); ++g) {
    if (unopened[g] == 0) continue;
    by_group_[g].work = phases_.unopened(g)->outlook.work.times(static_cast<float>(unopened[g]));
    include(*phases_.unopened(g));
  }
  for (const Transition* each : transitions) {
    by_group_[each->next->group].work += each->next->outlook.work;
    include(*each->next);
  }
  constexpr float rounding_error = 0.05F;
  const auto left = static_cast<float>((target_ - now - 1).count()) + rounding_error;
  if (last_chance <= now || static_cast<float>(path) > left) return std::nullopt;
  Lanes<float> needs{};
  for (int lane = 0; lane < phases_.lanes(); ++lane) {
    needs[lane] = need_of(lane, delay[lane]);
    if (needs[lane] > left) return std::nullopt;
  }
  needs[lane_count - 1] = static_cast<float>(path);
  // The margin keeps the norm from growing ever sharper, in ticks, as the end nears.
  const auto margin = static_cast<float>(beam_margin);
  needs += Lanes<float>::all(margin);
  needs = needs.times(1 / (left + margin));
  // Its square is still a normal number, and subnormal ones are slow.
  constexpr float least_term = 1e-18F;
  for (int i = 0; i < sharpness_; ++i) {
    for (float& term : needs) term = std::max(term * term, least_term);
  }
  return std::accumulate(needs.begin(), needs.end(), 0.0F);
}

}  // namespace samsp::beam
