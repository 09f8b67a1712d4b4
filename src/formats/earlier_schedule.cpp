#include "formats/earlier_schedule.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "check/checker.hpp"
#include "model/matching.hpp"
#include "model/timeline.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

struct PlannedTest {
  Tests* tests = nullptr;
  int copy = 0;

  TestPlan& plan() const { return tests->plans[copy]; }
};

class PlanReader {
 public:
  PlanReader(Instance& instance, std::optional<Time> now) : instance_(instance), now_(now) {
    for (Tests& tests : instance.workload) {
      tests.plans.assign(tests.count, {});
      for (int copy = 0; copy < tests.count; ++copy)
        tests_[instance.types[tests.type].id].push_back({&tests, copy});
    }
  }

  /// Returns why the entry is of no use, or nothing.
  std::string take(const ScheduleEntry& entry) {
    const auto copies = tests_.find(entry.type);
    if (copies == tests_.end() || entry.copy < 1 || entry.copy > count_of(copies->second))
      return "is not in the workload";
    const PlannedTest test = copies->second[entry.copy - 1];
    const std::vector<Activity>& activities = instance_.types[test.tests->type].activities;
    const auto activity = std::ranges::find(activities, entry.activity, &Activity::id);
    if (activity == activities.end()) return "is not in the workload";
    const auto mode = std::ranges::find(activity->modes, entry.mode.value_or(""), &Activity::id);
    if (mode == activity->modes.end() && !activity->modes.empty()) return "is in none of its modes";
    test.plan().resize(activities.size());
    std::optional<Planned>& planned = test.plan()[activity - activities.begin()];
    if (planned) return "is given more than once";
    planned = {entry.start, static_cast<int>(mode - activity->modes.begin()),
               has_started(entry) ? Planned::Hold::kept : Planned::Hold::advice};
    return "";
  }

  bool has_started(const ScheduleEntry& entry) const { return now_ && entry.start < *now_; }

  /// In the order of their first starts.
  std::vector<PlannedTest> whole_tests() const {
    std::vector<PlannedTest> whole;
    for (const auto& [id, copies] : tests_) {
      std::ranges::copy_if(copies, std::back_inserter(whole), [](const PlannedTest& test) {
        return is_planned_whole(*test.tests, test.copy);
      });
    }
    std::ranges::stable_sort(whole, {}, [](const PlannedTest& test) {
      return std::ranges::min(test.plan(), {}, [](const auto& each) { return each->start; })->start;
    });
    return whole;
  }

  /// Of these tests alone, as they are planned.
  Check check(std::span<const PlannedTest> tests) const {
    Instance part{
        .resources = instance_.resources, .storages = instance_.storages, .types = instance_.types};
    for (const auto& [entry, copy] : tests)
      part.workload.push_back({.type = entry->type,
                               .release = entry->release,
                               .deadline = entry->deadline,
                               .origin = entry->origin,
                               .plans = {entry->plans[copy]},
                               .is_history = entry->is_history});
    return check_schedule(part, planned_schedule(part).value());
  }

 private:
  Instance& instance_;
  std::optional<Time> now_;
  std::map<std::string, std::vector<PlannedTest>> tests_;
};

/// Keeps the advice of as many of the first tests as are valid together, and returns their number.
int keep_valid_advice(const PlanReader& reader, const std::vector<PlannedTest>& whole) {
  int valid = 0;
  for (int invalid = count_of(whole); invalid - valid > 1;) {
    const int middle = (valid + invalid) / 2;
    (reader.check(std::span(whole).first(middle)).valid() ? valid : invalid) = middle;
  }
  for (const PlannedTest& test : std::span(whole).subspan(valid)) {
    for (std::optional<Planned>& each : test.plan()) {
      if (each->hold == Planned::Hold::advice) each.reset();
    }
  }
  return valid;
}

}  // namespace

bool is_planned_whole(const Tests& tests, int copy) {
  return copy < count_of(tests.plans) && !tests.plans[copy].empty() &&
         std::ranges::all_of(tests.plans[copy], [](const auto& each) { return each.has_value(); });
}

std::vector<std::string> adopt_plan(Instance& instance, std::vector<ScheduleEntry> entries,
                                    Time period, std::optional<Time> now, const std::string& file) {
  instance.now = now;
  instance.plan_file = file;
  if (instance.goal.is_cycle()) {
    const Check check = check_entries(instance, entries, period).check;
    if (!check.valid())
      return {fmt::format("{} is no cycle here, and is ignored: {}", printable(file),
                          check.violations[0].message)};
    instance.plan_period = period;
  }
  std::vector<std::string> notes;
  if (!instance.goal.is_cycle()) notes = match_running_tests(instance, entries, file);
  validate(instance);
  PlanReader reader(instance, now);
  int strays = 0;
  for (const ScheduleEntry& entry : entries) {
    const std::string fault = reader.take(entry);
    if (fault.empty()) continue;
    const std::string name = activity_name(entry.type, entry.copy, entry.activity);
    if (reader.has_started(entry))
      throw InputError({file}, fmt::format("{} started at {}, but {}", name, entry.start, fault));
    if (++strays == 1) notes.push_back(fmt::format("{}: {} {}", printable(file), name, fault));
  }
  if (strays > 0)
    notes.back() +=
        strays == 1 ? ", and is ignored" : fmt::format("; {} entries are ignored", strays);

  if (instance.goal.is_cycle()) return notes;
  const std::vector<PlannedTest> whole = reader.whole_tests();
  if (const Check check = reader.check(whole); !check.valid()) {
    notes.push_back(fmt::format(
        "{}: the schedule is not valid here: {}; {} of its tests serve as a start", printable(file),
        check.violations[0].message, keep_valid_advice(reader, whole)));
  } else if (count_of(whole) < count_tests(instance)) {
    notes.push_back(fmt::format(
        "{}: the schedule is partial: it has {} of the {} tests, and the others are added to it",
        printable(file), count_of(whole) - count_history(instance),
        count_tests(instance) - count_history(instance)));
  }
  return notes;
}

bool is_all_past(const Instance& instance) {
  return instance.now && std::ranges::all_of(instance.workload, [&](const Tests& tests) {
           for (int copy = 0; copy < tests.count; ++copy) {
             for (int index = 0; index < count_of(instance.types[tests.type].activities); ++index) {
               if (tests.planned(copy, index).value_or(Planned{}).hold != Planned::Hold::kept)
                 return false;
             }
           }
           return true;
         });
}

std::optional<Schedule> planned_schedule(const Instance& instance) {
  Schedule schedule{.period = instance.plan_period};
  schedule.starts.resize(instance.types.size());
  schedule.modes.resize(instance.types.size());
  for (const Tests& tests : instance.workload) {
    for (int copy = 0; copy < tests.count; ++copy) {
      std::vector<Time>& starts = schedule.starts[tests.type].emplace_back();
      std::vector<int>& modes = schedule.modes[tests.type].emplace_back();
      for (int index = 0; index < count_of(instance.types[tests.type].activities); ++index) {
        const std::optional<Planned> planned = tests.planned(copy, index);
        if (!planned) return std::nullopt;
        starts.push_back(planned->start);
        modes.push_back(planned->mode);
      }
    }
  }
  return schedule;
}

std::optional<Instance> with_plans_kept(const Instance& instance) {
  if (instance.plan_file.empty() || instance.goal.is_cycle()) return std::nullopt;
  Instance bound = instance;
  bound.now = instance.now.value_or(0);
  bool changed = false;
  for (Tests& tests : bound.workload) {
    for (int copy = 0; copy < tests.count; ++copy) {
      if (!is_planned_whole(tests, copy)) continue;
      for (std::optional<Planned>& each : tests.plans[copy]) {
        if (each->hold != Planned::Hold::advice) continue;
        each->hold = Planned::Hold::kept;
        changed = true;
      }
    }
  }
  return changed ? std::optional(std::move(bound)) : std::nullopt;
}

}  // namespace samsp
