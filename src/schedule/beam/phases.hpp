// The life of one test as an automaton over ticks, built as far as it is visited.
//
// A phase says, for each step, how long it must still wait and may still wait, or how long it still
// runs. It names neither the copy nor the time, so tests in one phase are interchangeable and all
// that the beam needs to know about them is computed once.
#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "schedule/beam/lanes.hpp"
#include "temporal/analysis.hpp"

namespace samsp::beam {

/// Most kinds of test for a beam.
constexpr int beam_groups = 64;

struct Phase;

/// Of a time that `Phases::suits` has shown to be short.
constexpr std::int16_t narrow(Ticks time) { return static_cast<std::int16_t>(time.count()); }

/// Start some steps now, and let one tick pass.
struct Transition {
  /// What the test holds during that tick.
  Small load{};
  /// By batch class: the seats that it offers in new packs, less those that it takes.
  Small seats{};
  const Phase* next = nullptr;
  std::uint64_t started = 0;  ///< A bit per step.
  Ticks not_before = 0;
};

/// What remains of a test, by cumulative.
struct Outlook {
  Lanes<float> work{};    ///< In ticks of the whole cumulative.
  Small delay{};          ///< Until it can first use the cumulative.
  Small tail{};           ///< After it has last used the cumulative.
  Small held{};           ///< In storages, until some further step ends.
  Small needed{};         ///< The most that it must hold in a storage at once, from now on.
  int path = 0;           ///< Until it can be over.
  Ticks last_chance = 0;  ///< The latest time to be in this phase and meet the deadlines.
};

struct Phase {
  struct Clock {
    std::int16_t wait = 0;  ///< Until the step may start; once started, until it ends.
    std::int16_t due = 0;   ///< Until it must start, or one of the marks below.
  };
  static constexpr std::int16_t never_due = 30'000;
  static constexpr std::int16_t running = -1;  ///< Or over.
  static constexpr std::int16_t riding = -2;   ///< Running in another activity's pack.

  Outlook outlook;
  std::uint64_t key = 0;       ///< Random, so that sums of keys identify sets of phases.
  std::uint64_t progress = 0;  ///< Likewise, but the same wherever the same steps have started.
  int group = 0;
  bool over = false;
  bool pressed = false;  ///< Some step is due.
  /// The part of it that can make a test miss a maximum lag: all of it, its running steps, or none.
  const Phase* threat = nullptr;
  std::vector<Clock> clocks;
  /// Filled by `Phases::transitions`.
  mutable std::vector<Transition> transitions;
  mutable bool expanded = false;

  bool started(int step) const { return clocks[step].due < 0; }
  bool reached(const Event& event) const {
    return started(event.step) && (event.offset == 0 || clocks[event.step].wait == 0);
  }
};

/// An interval of a group, with its cumulative's lane.
struct LaneInterval {
  int lane = 0;
  const Cumulative* cumulative = nullptr;
  const Interval* interval = nullptr;
};

class Phases {
 public:
  /// Several tests, of few short steps each, whose intervals all end, on few cumulatives.
  static bool suits(const Project& project, const Analysis& analysis);

  Phases(const Project& project, const Analysis& analysis);

  const Small& capacities() const { return capacities_; }
  int lanes() const { return count_of(analysis_.cumulatives); }
  std::size_t size() const { return phases_.size(); }
  const Phase* unopened(int group) const { return unopened_[group]; }

  /// Those that start most come first.
  const std::vector<Transition>& transitions(const Phase& phase) {
    if (!phase.expanded) expand(phase);
    return phase.transitions;
  }

 private:
  const Phase* intern(Phase phase);
  void expand(const Phase& phase);
  void branch(const Phase& from, const Phase& now, int step, std::uint64_t started);
  void add_transition(const Phase& from, Phase now, std::uint64_t started);
  const Demand* seat_of(int group, int step) const;
  const Phase* threat_of(const Phase& phase);

  const Project& project_;
  const Analysis& analysis_;
  Small capacities_{};
  /// By lane: a step that can fall due needs the cumulative.
  std::array<bool, lane_count> contested_{};
  std::vector<std::vector<LaneInterval>> intervals_;
  std::deque<Phase> phases_;
  std::unordered_map<std::string, const Phase*> known_;
  std::vector<const Phase*> unopened_;
};

Outlook outlook_of(const Phase& phase, const Group& group, const Closure& closure,
                   const std::vector<LaneInterval>& intervals);

}  // namespace samsp::beam
