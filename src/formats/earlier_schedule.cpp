#include "formats/earlier_schedule.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <tuple>

#include "check/checker.hpp"
#include "check/past.hpp"
#include "model/matching.hpp"
#include "model/past.hpp"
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
    const Time duration = activity->ways()[planned->mode].duration;
    planned->end = entry.actual_end.value_or(entry.end.value_or(entry.start + duration));
    if (entry.actual_end) planned->actual_duration = *entry.actual_end - entry.start;
    // An arm that the machine no longer has binds nothing.
    for (const Use& use : activity->ways()[planned->mode].uses) {
      const Resource& resource = instance_.resources[use.resource];
      const auto unit = entry.units.find(resource.id);
      if (unit != entry.units.end() && resource.has_several_arms() && unit->second >= 1 &&
          unit->second <= resource.capacity)
        planned->arms[use.resource] = static_cast<int>(unit->second - 1);
    }
    return "";
  }

  bool has_started(const ScheduleEntry& entry) const { return now_ && entry.start < *now_; }

 private:
  Instance& instance_;
  std::optional<Time> now_;
  std::map<std::string, std::vector<PlannedTest>> tests_;
};

/// Activities that one unit has carried together end together. Returns how many it has told so.
int share_actual_ends(Instance& instance) {
  using Pack = std::tuple<int, int, std::string_view, Time, Time>;
  std::map<Pack, std::vector<Planned*>> packs;
  for (Tests& tests : instance.workload) {
    for (TestPlan& plan : tests.plans) {
      for (int index = 0; index < count_of(plan); ++index) {
        if (!plan[index] || plan[index]->hold != Planned::Hold::kept) continue;
        Planned& planned = *plan[index];
        const Activity& way = instance.types[tests.type].activities[index].ways()[planned.mode];
        for (const Use& use : way.uses) {
          const Resource& resource = instance.resources[use.resource];
          const bool has_arm = planned.arms.contains(use.resource);
          if (resource.pack > 1 && !use.route.empty() && (resource.capacity == 1 || has_arm))
            packs[{use.resource, has_arm ? planned.arms[use.resource] : 0, use.route, planned.start,
                   way.duration}]
                .push_back(&planned);
        }
      }
    }
  }
  int told = 0;
  for (const auto& [pack, members] : packs) {
    const Planned longest = *std::ranges::max(members, {}, &Planned::actual_duration);
    for (Planned* member : members) {
      if (member->actual_duration || !longest.actual_duration) continue;
      member->actual_duration = longest.actual_duration;
      member->end = longest.end;
      ++told;
    }
  }
  return told;
}

std::vector<std::string> excused_lines(const std::vector<Violation>& violations) {
  std::vector<std::string> lines;
  lines.reserve(violations.size());
  for (const Violation& each : violations)
    lines.push_back(fmt::format("{}: an actual end has broken a rule in the past: {}",
                                printable(each.origin.text()), each.message));
  return lines;
}

/// Without `now` nothing has happened yet, and they are only ends.
void require_started(std::vector<ScheduleEntry>& entries, std::optional<Time> now,
                     const std::string& file) {
  for (ScheduleEntry& entry : entries) {
    if (entry.actual_end && now && entry.start >= *now)
      throw InputError(
          {file},
          fmt::format("{} has an actual_end, but starts at {}, which is not before "
                      "--now {}",
                      activity_name(entry.type, entry.copy, entry.activity), entry.start, *now));
    if (entry.actual_end && !now) entry.end = std::exchange(entry.actual_end, std::nullopt);
  }
}

}  // namespace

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
  require_started(entries, now, file);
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
  if (const int told = share_actual_ends(instance); told > 0)
    notes.push_back(fmt::format("{}: the actual_end of a pack's member holds for {} more",
                                printable(file), told));
  instance.excused = excused_lines(excuse_past(instance));
  const Subproblem planned(instance, is_planned_whole);
  const int known = count_tests(planned.instance()) - count_history(instance);
  const int listed = count_tests(instance) - count_history(instance);
  const Check check =
      check_schedule(planned.instance(), planned_schedule(planned.instance()).value());
  // A kept order is for times that no longer hold.
  if (!check.valid() && !instance.keeps_order) {
    notes.push_back(
        fmt::format("{}: the schedule is not valid here, and is repaired if it can be: {}",
                    printable(file), check.violations[0].message));
  } else if (known < listed) {
    notes.push_back(fmt::format(
        "{}: the schedule is partial: it has {} of the {} tests, and the others are added to it",
        printable(file), known, listed));
  }
  return notes;
}

void adopt_actual_ends(Instance& instance, const std::vector<ScheduleEntry>& entries,
                       std::optional<Time> now) {
  if (std::ranges::none_of(entries, [](const auto& each) { return each.actual_end.has_value(); }))
    return;
  instance.now = now;
  PlanReader reader(instance, now);
  // The checker reports an entry that is of no use.
  for (const ScheduleEntry& entry : entries) reader.take(entry);
  instance.excused = excused_lines(excuse_past(instance));
}

}  // namespace samsp
