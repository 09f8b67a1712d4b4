#include "schedule/beam/lookahead.hpp"

#include "schedule/beam/successors.hpp"

namespace samsp::beam {

/// States that a beam visits in looking ahead on maximum lags.
constexpr int beam_lookahead = 3000;

constexpr std::size_t remembered_answers = 524288;

Lookahead::Lookahead(Phases& phases) : phases_(phases), answers_(remembered_answers) {}

bool Lookahead::promising(std::span<const Phase* const> open) {
  effort_ = beam_lookahead;
  choices_ = beam_choices;
  return free_of_deadlock(open) && meets_lags(open);
}

/// Searches depth first, over the threats alone, for a future in which no step is due.
bool Lookahead::meets_lags(std::span<const Phase* const> open) {
  std::array<const Phase*, most_open> threats;
  int count = 0;
  bool pressed = false;
  std::uint64_t key = 0;
  for (const Phase* phase : open) {
    if (phase->threat == nullptr) continue;
    threats[count++] = phase->threat;
    pressed = pressed || phase->pressed;
    key += phase->threat->key;
  }
  if (!pressed || count == 1) return true;
  std::uint64_t& answer = answers_[(key >> 1U) % answers_.size()];
  if (answer >> 1U == key >> 1U) return (answer & 1U) != 0;
  if (--effort_ < 0 || choices_ < 0) return true;
  const auto follow = [this](std::span<const Transition* const> transitions) {
    std::array<const Phase*, most_open> next;
    return meets_lags(std::span(next.data(), next_phases(transitions, next.data())));
  };
  Successors successors(phases_, std::span(threats.data(), count), {}, -no_path, follow);
  const bool met = successors.run();
  choices_ -= successors.choices();
  answer = (key & ~std::uint64_t{1}) | (met ? 1U : 0U);
  return met;
}

/// The banker's algorithm: the tests can finish one after another.
bool Lookahead::free_of_deadlock(std::span<const Phase* const> open) const {
  Small free = phases_.capacities();
  std::array<const Outlook*, most_open> waiting;
  int count = 0;
  for (const Phase* phase : open) {
    free = free - phase->outlook.held;
    waiting[count++] = &phase->outlook;
  }
  for (int before = count + 1; count > 0 && count < before;) {
    before = count;
    for (int i = count - 1; i >= 0; --i) {
      const Small after = free + waiting[i]->held;
      if ((after - waiting[i]->needed).any_negative()) continue;
      free = after;
      waiting[i] = waiting[--count];
    }
  }
  return count == 0;
}

}  // namespace samsp::beam
