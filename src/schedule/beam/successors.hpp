// Every way in which a set of tests can spend the next tick together.
#pragma once

#include <array>
#include <span>

#include "schedule/beam/phases.hpp"

namespace samsp::beam {

/// Choices that are tried for the successors of one state.
constexpr int beam_choices = 50'000;
/// Tests that may begin in one tick of a beam.
constexpr int beam_opened_at_once = 4;

/// The most tests that the beam keeps under way at once: the size of its arrays.
constexpr int most_open = 40;

/// Calls `visit(transitions)` for each choice that fits, until it returns true. The first
/// transitions belong to the open tests, in order; each further one opens a test.
template <class Visit>
class Successors {
 public:
  /// Equal phases stand together in `open`. `unopened` counts the tests left in each group.
  Successors(Phases& phases, std::span<const Phase* const> open, std::span<const int> unopened,
             Ticks now, Visit visit)
      : phases_(phases), open_(open), unopened_(unopened), now_(now), visit_(visit) {}

  /// True if a visit returned true, or if there are too many choices to go through.
  bool run() {
    // Tests without a choice are booked first, so that the others see at once what is left.
    Small free = phases_.capacities();
    for (int i = 0; i < count_of(open_); ++i) {
      const std::vector<Transition>& transitions = phases_.transitions(*open_[i]);
      if (transitions.empty()) return false;
      const Transition& last = transitions.back();
      chosen_[i] = &last;
      if (transitions.size() > 1) {
        choosers_[chooser_count_++] = i;
        continue;
      }
      if (last.not_before > now_) return false;
      free = free - last.load;
      seats_ += last.seats;
    }
    return !free.any_negative() && choose(0, free, seats_);
  }

  int choices() const { return beam_choices - effort_; }

 private:
  bool choose(int chooser, const Small& free, const Small& seats) {
    if (--effort_ < 0) return true;
    if (chooser == chooser_count_) return open_tests(count_of(open_), 0, 0, 0, free, seats);
    const int i = choosers_[chooser];
    const std::vector<Transition>& all = open_[i]->transitions;
    const Transition* first = i > 0 && open_[i] == open_[i - 1] ? chosen_[i - 1] : all.data();
    for (const Transition* each = first; each != all.data() + all.size(); ++each) {
      const Small left = free - each->load;
      if (left.any_negative() || each->not_before > now_) continue;
      chosen_[i] = each;
      if (choose(chooser + 1, left, seats + each->seats)) return true;
    }
    return false;
  }

  /// Opens tests in the order of group and transition; `opened` are of the first group already.
  bool open_tests(int count, int group, int index, int opened, const Small& free,
                  const Small& seats) {
    if (--effort_ < 0) return true;
    if (!seats.any_negative() && visit_(std::span(chosen_.data(), count))) return true;
    for (; group < count_of(unopened_) && count < most_open; ++group, index = 0, opened = 0) {
      if (opened == unopened_[group]) continue;
      const std::vector<Transition>& all = phases_.transitions(*phases_.unopened(group));
      for (; index < count_of(all); ++index) {
        const Transition& each = all[index];
        const Small left = free - each.load;
        if (each.started == 0 || left.any_negative() || each.not_before > now_) continue;
        chosen_[count] = &each;
        if (count - count_of(open_) < beam_opened_at_once &&
            open_tests(count + 1, group, index, opened + 1, left, seats + each.seats)) {
          return true;
        }
      }
    }
    return false;
  }

  Phases& phases_;
  std::span<const Phase* const> open_;
  std::span<const int> unopened_;
  Ticks now_;
  Visit visit_;
  int effort_ = beam_choices;
  Small seats_{};
  std::array<const Transition*, most_open> chosen_;
  std::array<int, most_open> choosers_;
  int chooser_count_ = 0;
};

/// Writes the phases that follow, less those that are over, with equal ones together.
inline int next_phases(std::span<const Transition* const> transitions, const Phase** out) {
  int count = 0;
  for (const Transition* each : transitions) {
    if (!each->next->over) out[count++] = each->next;
  }
  std::sort(out, out + count, [](const Phase* a, const Phase* b) { return a->key < b->key; });
  return count;
}

}  // namespace samsp::beam
