// A schedule's entries in the public type, which is a copy so that the inner one may change.
#pragma once

#include "model/timeline.hpp"
#include "samsp/samsp.hpp"

namespace samsp {

inline std::vector<api::Entry> public_entries(const Instance& instance, const Schedule& schedule) {
  std::vector<api::Entry> entries;
  for (const Placed& one : placed_activities(instance, schedule)) {
    api::Entry& entry =
        entries.emplace_back(api::Entry{instance.types[one.type].id, one.copy + 1, one.activity->id,
                                        one.start, one.end, one.mode(), one.tests->sample});
    for (const auto& [resource, arm] : one.arms)
      entry.units[instance.resources[resource].id] = arm + 1;
    if (one.planned != nullptr && one.planned->actual_duration) entry.actual_end = one.end;
    entry.is_history = one.tests->is_history;
  }
  return entries;
}

inline std::vector<ScheduleEntry> inner_entries(const std::vector<api::Entry>& schedule) {
  std::vector<ScheduleEntry> entries;
  entries.reserve(schedule.size());
  for (const api::Entry& entry : schedule)
    entries.push_back({.type = entry.type,
                       .copy = entry.copy,
                       .activity = entry.activity,
                       .start = entry.start,
                       .mode = entry.mode.empty() ? std::nullopt : std::optional(entry.mode),
                       .sample = entry.sample,
                       .is_history = entry.is_history,
                       .units = entry.units,
                       .end = entry.end > entry.start ? std::optional(entry.end) : std::nullopt,
                       .actual_end = entry.actual_end});
  return entries;
}

}  // namespace samsp
