#include "report/schedule_csv.hpp"

#include <algorithm>

#include "model/features.hpp"
#include "model/timeline.hpp"
#include "report/table.hpp"

namespace samsp {

std::string schedule_csv(const Instance& instance, const Result& result) {
  Table table{
      {{"type"}, {"copy", true}, {"activity"}, {"start", true}, {"end", true}, {"resources"}}};
  const bool has_modes = features_of(instance).has(Feature::modes);
  if (has_modes) table.columns.push_back({"mode"});
  const bool has_samples = std::ranges::any_of(
      instance.workload, [](const Tests& tests) { return !tests.sample.empty(); });
  if (has_samples) table.columns.push_back({"sample"});
  const bool has_history = count_history(instance) > 0;
  if (has_history) table.columns.push_back({"history"});
  std::vector<Placed> placed = placed_activities(instance, result.schedule.value_or(Schedule{}));
  std::ranges::stable_sort(placed, {}, &Placed::start);
  for (const Placed& one : placed) {
    std::string resources;
    for (const Use& use : one.way->uses) {
      resources += (resources.empty() ? "" : ", ") + instance.resources[use.resource].id;
      if (one.arms.contains(use.resource))
        resources += " (arm " + std::to_string(one.arms.at(use.resource) + 1) + ")";
    }
    table.rows.push_back({instance.types[one.type].id, std::to_string(one.copy + 1),
                          one.activity->id, std::to_string(one.start), std::to_string(one.end),
                          resources});
    if (has_modes) table.rows.back().push_back(one.mode());
    if (has_samples) table.rows.back().push_back(one.tests->sample);
    if (has_history) table.rows.back().emplace_back(one.tests->is_history ? "true" : "");
  }
  return table_csv(table);
}

}  // namespace samsp
