#include "model/past.hpp"

#include "model/timeline.hpp"

namespace samsp {

bool is_planned_whole(const Tests& tests, int copy) {
  return copy < count_of(tests.plans) && !tests.plans[copy].empty() &&
         std::ranges::all_of(tests.plans[copy], [](const auto& each) { return each.has_value(); });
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

std::optional<TestType> type_as_run(const Instance& instance, const Tests& tests, int copy) {
  std::optional<TestType> type;
  for (int index = 0; copy < count_of(tests.plans) && index < count_of(tests.plans[copy]);
       ++index) {
    const std::optional<Planned>& planned = tests.plans[copy][index];
    if (!planned || !planned->actual_duration) continue;
    if (!type) type = instance.types[tests.type];
    Activity& activity = type->activities[index];
    activity.duration = *planned->actual_duration;
    for (Activity& mode : activity.modes) mode.duration = activity.duration;
  }
  return type;
}

bool has_actually_ended(const Instance& instance, const Planned* planned) {
  return planned != nullptr && planned->hold == Planned::Hold::kept && planned->actual_duration &&
         planned->start + *planned->actual_duration <= instance.now;
}

bool is_over(const Instance& instance, const Lag& lag, const TestPlan& plan) {
  if (plan.empty() || !lag.from_end || std::min(lag.from, lag.to) < 0) return false;
  const std::optional<Planned>& from = plan[lag.from];
  const std::optional<Planned>& to = plan[lag.to];
  return from && to && to->hold == Planned::Hold::kept && has_actually_ended(instance, &*from);
}

int count_moved(const Instance& instance, const Schedule& schedule) {
  return static_cast<int>(
      std::ranges::count_if(placed_activities(instance, schedule), &Placed::has_moved));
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
        if (!planned->arms.empty())
          schedule.arms[{tests.type, count_of(schedule.starts[tests.type]) - 1, index}] =
              planned->arms;
      }
    }
  }
  return schedule;
}

}  // namespace samsp
