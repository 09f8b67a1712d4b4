#include "model/past.hpp"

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
