#include "check/checker.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/arms.hpp"
#include "check/capacities.hpp"
#include "check/cycle.hpp"
#include "check/plan.hpp"
#include "check/tubes.hpp"
#include "model/figures.hpp"
#include "model/past.hpp"
#include "model/time_text.hpp"
#include "model/timeline.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

class Judge {
 public:
  Judge(const Instance& instance, const Schedule& schedule)
      : instance_(instance), schedule_(schedule) {}

  Check verdict() && {
    if (!check_shape() || !check_starts()) return std::move(check_);
    placed_ = placed_activities(instance_, schedule_);
    for (int type = 0, first = 0; type < count_of(schedule_.starts); ++type) {
      first_of_type_.push_back(first);
      first += count_of(schedule_.starts[type]) * count_of(instance_.types[type].activities);
    }
    find_makespan();
    for_each_lag([this](int type, int copy, const Lag& lag) { check_lag(type, copy, lag); });
    check_releases_and_deadlines();
    check_modes_and_clocks();
    add_all(arm_violations(instance_, placed_, schedule_.period));
    add_all(tube_violations(instance_, placed_, schedule_.period));
    add_all(plan_violations(instance_, placed_));
    check_goal();
    add_all(schedule_.period > 0 ? repetition_violations(instance_, placed_, schedule_.period)
                                 : capacity_violations(instance_, placed_));
    return std::move(check_);
  }

 private:
  void add(Violation violation, bool is_excused = false) {
    const auto [resource, storage, from, until] = violation.extent;
    const bool has_lapsed = (resource >= 0 && instance_.resources[resource].has_lapsed) ||
                            (storage >= 0 && instance_.storages[storage].has_lapsed);
    (is_excused || (has_lapsed && until <= instance_.now) ? check_.excused : check_.violations)
        .push_back(std::move(violation));
  }
  void add_all(std::vector<Violation> violations) {
    for (Violation& each : violations) add(std::move(each));
  }

  std::string text(Time time) const { return time_text(instance_, time); }

  void report(const char* rule, const Origin& origin, std::string message) {
    add({rule, std::move(message), origin});
  }

  std::string name(int type, int copy, int index) const {
    if (index < 0) return index == at_start ? "@start" : "@end";
    return activity_name(instance_.types[type].id, copy + 1,
                         instance_.types[type].activities[index].id);
  }
  std::string name(const Placed& one) const { return activity_name(instance_, one); }

  bool check_shape() {
    const std::vector<std::vector<const Tests*>> copies = workload_entries(instance_);
    bool fits = schedule_.starts.size() == copies.size();
    for (int type = 0; fits && type < count_of(copies); ++type) {
      fits = schedule_.starts[type].size() == copies[type].size();
      for (const std::vector<Time>& starts : schedule_.starts[type]) {
        fits = fits && starts.size() == instance_.types[type].activities.size();
      }
    }
    if (!fits) report("entry", {}, "the schedule does not have one start for each activity");
    return fits && check_shape_of_modes();
  }

  bool check_shape_of_modes() {
    const auto& modes = schedule_.modes;
    bool fits = modes.empty() || modes.size() == schedule_.starts.size();
    for (int type = 0; fits && type < count_of(schedule_.starts); ++type) {
      const std::vector<Activity>& activities = instance_.types[type].activities;
      const auto is_whole = [&](const std::vector<int>& test) {
        return std::ranges::equal(test, activities, [](int mode, const Activity& activity) {
          return mode >= 0 && mode < count_of(activity.ways());
        });
      };
      fits = modes.empty()
                 ? schedule_.starts[type].empty() ||
                       std::ranges::all_of(activities,
                                           [](const Activity& each) { return each.modes.empty(); })
                 : modes[type].size() == schedule_.starts[type].size() &&
                       std::ranges::all_of(modes[type], is_whole);
    }
    if (!fits) report("entry", {}, "the schedule does not have one mode for each activity");
    return fits;
  }

  const Activity& way(int type, int copy, int index) const {
    return instance_.types[type].activities[index].ways()[schedule_.mode(type, copy, index)];
  }

  /// False if a start is too far out for the other rules to be computed.
  bool check_starts() {
    bool within_reach = true;
    for (int type = 0; type < count_of(schedule_.starts); ++type) {
      for (int copy = 0; copy < count_of(schedule_.starts[type]); ++copy) {
        const std::vector<Time>& starts = schedule_.starts[type][copy];
        for (int index = 0; index < count_of(starts); ++index) {
          const Time start = starts[index];
          if (start >= 0 && start <= farthest_start) continue;
          within_reach = within_reach && start < 0 && start >= -farthest_start;
          report("start", instance_.types[type].activities[index].origin,
                 fmt::format("{} starts at {}, {}", name(type, copy, index), text(start),
                             start < 0 ? "before time 0" : "past the limit of 10^18"));
        }
      }
    }
    return within_reach;
  }

  template <class Visit>
  void for_each_lag(const Visit& visit) const {
    const std::vector<std::vector<const Tests*>> entries = workload_entries(instance_);
    for (int type = 0; type < count_of(schedule_.starts); ++type) {
      for (int copy = 0; copy < count_of(schedule_.starts[type]); ++copy) {
        for (const Lag& lag : instance_.types[type].lags) {
          if (!entries[type][copy]->is_history || (lag.from != at_end && lag.to != at_end))
            visit(type, copy, lag);
        }
      }
    }
  }

  const Placed& placed(int type, int copy, int index) const {
    return placed_[first_of_type_[type] + copy * count_of(instance_.types[type].activities) +
                   index];
  }

  Time time_of(int type, int copy, int index, bool at_its_end = false) const {
    if (index < 0) return index == at_start ? 0 : check_.makespan;
    return at_its_end ? placed(type, copy, index).end : placed(type, copy, index).start;
  }

  /// A later `@end` could only break more of the lags that bound it from above.
  void find_makespan() {
    Time& makespan = check_.makespan;
    for (const Placed& one : placed_) {
      if (!one.tests->is_history) makespan = std::max(makespan, one.end);
    }
    for_each_lag([&](int type, int copy, const Lag& lag) {
      if (lag.to == at_end && lag.from != at_end && lag.min) {
        makespan = std::max(makespan, time_of(type, copy, lag.from, lag.from_end) + *lag.min);
      }
      if (lag.from == at_end && lag.to != at_end && lag.max) {
        makespan = std::max(makespan, time_of(type, copy, lag.to) - *lag.max);
      }
    });
  }

  void check_lag(int type, int copy, const Lag& lag) {
    const Time from = time_of(type, copy, lag.from, lag.from_end);
    const Time to = time_of(type, copy, lag.to);
    const bool too_short = lag.min && to - from < *lag.min;
    if (!too_short && !(lag.max && to - from > *lag.max)) return;
    const auto event = [&](int index, bool at_its_end, Time time) {
      const char* part = at_its_end ? "the end of " : "the start of ";
      return fmt::format("{}{} at {}", index < 0 ? "" : part, name(type, copy, index), text(time));
    };
    add({"lag",
         fmt::format("from {} to {} is {}, but must be at {} {}",
                     event(lag.from, lag.from_end, from), event(lag.to, false, to), text(to - from),
                     too_short ? "least" : "most", text(too_short ? *lag.min : *lag.max)),
         lag.origin, lag.from_end ? "precedence" : ""},
        lag.from >= 0 && is_over(instance_, lag, *placed(type, copy, lag.from).plan));
  }

  void check_releases_and_deadlines() {
    for (const Placed& one : placed_) {
      const Tests& tests = *one.tests;
      if (tests.release > 0 && one.start < tests.release) {
        report("release", tests.origin,
               fmt::format("{} starts at {}, before its release at {}", name(one), text(one.start),
                           text(tests.release)));
      }
      if (tests.deadline && one.end > *tests.deadline) {
        add({"deadline",
             fmt::format("{} ends at {}, after its deadline at {}", name(one), text(one.end),
                         text(*tests.deadline)),
             tests.origin},
            has_actually_ended(instance_, one.planned));
      }
    }
  }

  void check_goal() {
    if (instance_.goal.is_cycle() != (schedule_.period > 0))
      report("entry", {},
             schedule_.period > 0 ? "the schedule is a cycle" : "the schedule has no period");
    const std::optional<Cap>& cap = instance_.goal.cap;
    if (cap && value_of(instance_, schedule_, check_.makespan, cap->criterion) > cap->most)
      report("bound", {}, fmt::format("its {} is above {}", name_of(cap->criterion), cap->most));
  }

  void check_modes_and_clocks() {
    for (const Placed& one : placed_) {
      if (one.index > 0) continue;
      for (const SameMode& same : instance_.types[one.type].same_modes) {
        const std::string& from = way(one.type, one.copy, same.from).id;
        const std::string& to = way(one.type, one.copy, same.to).id;
        if (from == to) continue;
        report("same-mode", same.origin,
               fmt::format("{} runs in mode {}, but {} in mode {}",
                           name(one.type, one.copy, same.from), in_quotes(from),
                           name(one.type, one.copy, same.to), in_quotes(to)));
      }
      for (const Clock& clock : instance_.types[one.type].clocks) {
        const Time start = time_of(one.type, one.copy, clock.activity);
        const Time phase = start - divide_down(start, clock.period) * clock.period;
        if (clock.min <= phase && phase <= clock.max) continue;
        report("clock", clock.origin,
               fmt::format("{} starts at {}, which is {} into a period of {}, and not {} to {}",
                           name(one.type, one.copy, clock.activity), text(start), text(phase),
                           text(clock.period), text(clock.min), text(clock.max)));
      }
    }
  }

  const Instance& instance_;
  const Schedule& schedule_;
  std::vector<Placed> placed_;
  std::vector<int> first_of_type_;
  Check check_;
};

}  // namespace

std::string activity_name(const std::string& type, std::int64_t copy, const std::string& activity) {
  return fmt::format("{} of {} #{}", in_quotes(activity), in_quotes(type), copy);
}

std::string activity_name(const Instance& instance, const Placed& one) {
  return activity_name(instance.types[one.type].id, one.copy + 1, one.activity->id);
}

Check check_schedule(const Instance& instance, const Schedule& schedule) {
  return Judge(instance, schedule).verdict();
}

}  // namespace samsp
