// An instance as the user wrote it, with parameters and `--set` applied and names resolved.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "model/goal.hpp"
#include "model/schedule.hpp"
#include "model/time_unit.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// What a larger value of a parameter does.
enum class Effect { more_room, less_room, longer, shorter, other };

struct Parameter {
  std::string id;
  std::int64_t value = 0;
  std::string label;
  Origin origin;
  /// Something refers to it, and it stands for a time.
  bool is_used = false;
  bool is_time = false;
  /// Room is a capacity or a pack. Longer and shorter are durations and changeovers.
  std::set<Effect> effects;
};

/// No activity uses the resource at a time in [start, end).
struct Break {
  Time start = 0;
  Time end = 0;
  Origin origin;
};

/// The least time from a use that leaves the state `from` to the next, if that needs `to`.
struct Changeover {
  std::string from;
  std::string to;
  Time time = 0;
  Origin origin;
};

/// A state with a place on a rail.
struct Station {
  std::string id;
  Time at = 0;
  Origin origin;
};

/// How a resource serves tubes: the tests that share a sample and a release.
enum class Samples {
  any,
  together,  ///< Between two uses by one tube lies no use by another.
  in_order,  ///< Also, of two tubes of equal weight, the earlier is served first.
};

struct Resource {
  std::string id;
  Amount capacity = 1;
  /// How many activities one unit carries at once, if they name the same route, last equally long
  /// and start together. Such a batch takes max(largest amount, ceil(sum of amounts / pack)) units.
  Amount pack = 1;
  std::string label;
  Origin origin;
  /// Between two different states that are not listed, and not both stations.
  Time changeover = 0;
  std::vector<Changeover> changeovers;
  std::vector<Break> breaks;
  std::vector<Station> stations;
  /// The state at time 0. Empty: the first use needs no changeover.
  std::string initial;
  Samples samples = Samples::any;
  /// An overrun has broken its rules in the past, so they hold only from `Instance::now` on.
  bool has_lapsed = false;

  bool has_changeovers() const {
    return changeover > 0 || !changeovers.empty() || !stations.empty();
  }
  void clear_changeovers() {
    changeover = 0;
    changeovers.clear();
    stations.clear();
  }
  /// Each unit of its capacity is then an arm with a state of its own.
  bool has_several_arms() const { return capacity > 1 && has_changeovers(); }
};

struct Storage {
  std::string id;
  Amount capacity = 0;
  Amount initial = 0;
  std::optional<Amount> minimum = 0;
  std::string label;
  Origin origin;
  /// See `Resource::has_lapsed`.
  bool has_lapsed = false;
  /// The test type that refills it as needed, or -1.
  int refill = -1;
};

struct Use {
  int resource = 0;
  Amount amount = 1;
  std::string route;  ///< Empty: never shares a unit.
  /// The state that it needs the resource in, and the one that it leaves. Both or neither are
  /// empty.
  std::string from;
  std::string to;
};

/// An `occupy` or a `vacate`.
struct Move {
  int storage = 0;
  Amount amount = 1;

  bool operator==(const Move&) const = default;
};

/// Each list names a resource or storage at most once.
struct Activity {
  std::string id;
  Time duration = 0;
  std::vector<Use> uses;
  std::vector<Move> occupies;
  std::vector<Move> vacates;
  std::string label;
  Origin origin;
  /// It runs as exactly one of these, if there are any. Each holds what stands outside the modes
  /// too.
  std::vector<Activity> modes;

  /// The ways in which it can run: its modes, or else itself.
  std::span<const Activity> ways() const {
    return modes.empty() ? std::span(this, 1) : std::span(modes);
  }
};

/// Stand for `@start` and `@end` where an activity's index is expected.
constexpr int at_start = -1;
constexpr int at_end = -2;

struct Lag {
  int from = at_start;
  int to = at_end;
  std::optional<Time> min;  ///< The reader fills in a precedence's default of 0.
  std::optional<Time> max;
  bool from_end = false;  ///< True for a `precedence`.
  Origin origin;
};

/// Two activities of a test take modes of the same id.
struct SameMode {
  int from = 0;
  int to = 0;
  Origin origin;
};

/// The activity's start, modulo `period`, lies in [min, max].
struct Clock {
  int activity = 0;
  Time period = 1;
  Time min = 0;
  Time max = 0;
  Origin origin;
};

struct TestType {
  std::string id;
  std::vector<Activity> activities;
  std::vector<Lag> lags;
  std::string label;
  Origin origin;
  std::vector<SameMode> same_modes;
  std::vector<Clock> clocks;
  /// The order codes that call for one such test each, with a space between them.
  std::string codes;
};

/// What an earlier schedule says of one activity.
struct Planned {
  enum class Hold {
    advice,  ///< It has not started. The search may begin from here.
    kept,    ///< It has started, and keeps its start and mode.
    waived,  ///< It has started, but an explanation asks what would be possible otherwise.
  };

  Time start = 0;
  int mode = 0;
  Hold hold = Hold::advice;
  /// They bind it as its mode does.
  Arms arms;
  /// As the earlier schedule has it.
  Time end = 0;
  /// How long it took, or is expected to take, whatever the instance says.
  std::optional<Time> actual_duration;
};

/// By activity of one test. Empty if the earlier schedule does not know the test.
using TestPlan = std::vector<std::optional<Planned>>;

/// A type's copies are numbered through its entries, in the workload's order.
struct Tests {
  int type = 0;
  int count = 1;
  Time release = 0;
  std::optional<Time> deadline;
  Origin origin;
  /// A wish, which binds no schedule, and how much these tests count.
  std::optional<Time> due;
  Amount weight = 1;
  /// The laboratory's name for what they test.
  std::string sample;
  /// By copy within this entry. It may be shorter or longer than `count`.
  std::vector<TestPlan> plans;
  /// It has ended, and is ordered no more. Its effect on levels and states lasts, but it counts in
  /// no figure, and its lags from and to `@end` are void.
  bool is_history = false;
  /// History that an explanation treats as any other past. It is still in no tube.
  bool was_history = false;
  /// If not 0, the interval at which they are released again. `add_housekeeping` leaves none such.
  Time every = 0;

  /// A test of weight 0 is housekeeping, such as a control or a refill.
  bool counts_in_figures() const { return !is_history && weight > 0; }
  Terms terms() const { return {release, due, deadline, weight}; }
  std::optional<Planned> planned(int copy, int activity) const {
    return copy < count_of(plans) && !plans[copy].empty() ? plans[copy][activity] : std::nullopt;
  }
  const TestPlan& plan(int copy) const {
    static const TestPlan none;
    return copy < count_of(plans) ? plans[copy] : none;
  }
  /// Some activity of the copy has started.
  bool has_begun(int copy) const {
    return copy < count_of(plans) && std::ranges::any_of(plans[copy], [](const auto& each) {
             return each && each->hold != Planned::Hold::advice;
           });
  }
};

/// A date on which orders arrive. Its tests are those released before the next one's first.
struct Day {
  /// From 1 January 1970.
  int date = 0;
  Time first_arrival = 0;
  /// What the clock showed then.
  Nanoseconds time_of_day = 0;
};

struct Instance {
  std::string name;
  std::string time_unit;
  std::vector<Parameter> parameters;
  std::vector<Resource> resources;
  std::vector<Storage> storages;
  std::vector<TestType> types;
  std::vector<Tests> workload;
  /// Every file that was read, the main one first.
  std::vector<std::string> files;

  // The rest comes from options, and is no part of the XML.
  /// Those of `--set`, each with its last value.
  std::vector<std::pair<std::string, std::int64_t>> settings;
  Goal goal;
  /// The moment that is time 0, if the orders have times of day. It is in the form of ISO 8601,
  /// unless they leave open which is the day and which the month.
  std::string time_zero;
  /// In order. Empty unless the orders have dates.
  std::vector<Day> days;
  /// What has not started yet starts at this time or later.
  std::optional<Time> now;
  /// The result that the plans come from, and its period if it is a cycle.
  std::string plan_file;
  Time plan_period = 0;
  /// What the plans know keeps its mode, its arms, and its place among the events of each resource
  /// and storage.
  bool keeps_order = false;
  /// A warning for each rule that actual ends have broken wholly in the past.
  std::vector<std::string> excused;

  bool has_tubes() const {
    return std::ranges::any_of(resources,
                               [](const Resource& each) { return each.samples != Samples::any; });
  }

  int copies(int type) const {
    int total = 0;
    for (const Tests& tests : workload) total += tests.type == type ? tests.count : 0;
    return total;
  }
};

}  // namespace samsp
