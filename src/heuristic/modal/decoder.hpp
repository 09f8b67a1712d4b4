// From an activity list and a choice of modes to a schedule: each activity in turn, as early as it
// fits.
//
// It looks only at the activities before it in the list. One that comes too late for a maximum lag
// holds the other back, and the list is placed again, a few times at most. So a lag, a deadline or
// a storage's limit may be missed, and the timetable says by how much.
#pragma once

#include <optional>
#include <vector>

#include "heuristic/use_sequence.hpp"
#include "model/costs.hpp"
#include "schedule/load_profile.hpp"
#include "temporal/analysis.hpp"

namespace samsp::modal {

/// An activity, without the step that marks its end.
struct Task {
  struct Link {
    int task = 0;
    /// From the start or the end of the earlier, to the start or the end of the later.
    Ticks lag = 0;
    bool from_end = false;
    bool to_end = false;
  };

  int activity = 0;
  const Step* step = nullptr;
  /// The activity that marks its end, or -1.
  int end = -1;
  /// Among all of the project, or -1.
  int decision = -1;
  std::vector<Link> in;
  std::vector<Link> out;
  /// Links to `@start` and `@end`, whose `task` means nothing.
  std::vector<Link> releases;
  std::vector<Link> deadlines;
  std::vector<Link> tails;
};

struct Plan {
  /// The tasks, in the order of their placement.
  std::vector<int> list;
  /// By decision.
  std::vector<int> options;
};

struct Timetable {
  /// By task.
  std::vector<Span> spans;
  Ticks makespan = 0;
  /// Summed over all lags and deadlines. A move that finds no room counts as a long delay.
  double lateness = 0;
};

class Decoder {
 public:
  Decoder(const Project& project, const Analysis& analysis);

  const std::vector<Task>& tasks() const { return tasks_; }
  /// Activities placed so far.
  std::int64_t effort() const { return effort_; }
  const Step& way(const Plan& plan, int task) const {
    const Task& each = tasks_[task];
    return each.decision < 0 ? *each.step : each.step->modes[plan.options[each.decision]];
  }
  /// False if an activity fits nowhere, or the schedule is sure to end after `latest`.
  bool decode(const Plan& plan, Ticks latest, Timetable& timetable);
  Costs costs_of(const Timetable& timetable) const;
  Solution solution_of(const Plan& plan, const Timetable& timetable) const;

 private:
  void add_link(const std::vector<int>& task_of, int from, int to, Ticks lag);
  Ticks first_fit(const Task& task, const Step& way, Ticks start) const;
  /// Moves the start on to where the step's moves fit from then on. False if some fit nowhere.
  bool wait_for_stocks(const Step& way, Ticks& start) const;
  void book(const Step& way, Span span);
  bool place_all(const Plan& plan, Ticks latest, Timetable& timetable);

  /// A storage that something vacates.
  struct Stock {
    LoadProfile level;
    /// The level, negated.
    LoadProfile lack;
  };

  const Project& project_;
  std::vector<Task> tasks_;
  Ticks longest_test_;
  /// By storage.
  std::vector<std::optional<Stock>> idle_stocks_;
  std::vector<std::optional<Stock>> stocks_;
  /// By task: the time that it is held back until.
  std::vector<Ticks> holds_;
  bool held_back_ = false;
  std::int64_t effort_ = 0;
  /// By task: the least time from its end to the makespan.
  std::vector<Ticks> rests_;
  /// By resource. A break is a full load.
  std::vector<LoadProfile> idle_profiles_;
  std::vector<UseSequence> idle_sequences_;
  std::vector<LoadProfile> profiles_;
  std::vector<UseSequence> sequences_;
  std::vector<char> placed_;
};

/// The time of a link's end.
inline Ticks side(const Span& span, bool at_its_end) { return at_its_end ? span.end : span.begin; }

}  // namespace samsp::modal
