#include "bounds/calendar.hpp"

#include <algorithm>

#include "bounds/energy.hpp"
#include "temporal/analysis.hpp"

namespace samsp {
namespace {

std::vector<Ticks> least_times(const Calendar& calendar, const std::vector<Interval>& uses,
                               const Budget& budget) {
  const int states = calendar.states;
  // From being left in one state to being left in another, by one use or more.
  std::vector<Ticks> through(calendar.changeovers.size(), far_off);
  for (const Interval& use : uses) {
    for (int left = 0; left < states; ++left) {
      Ticks& time = through[left * states + use.to];
      time = std::min(time, calendar.changeover(left, use.from) + use.length);
    }
  }
  std::vector<Ticks> least = calendar.changeovers;
  for (std::vector<Ticks>* times : {&through, &least}) {
    for (int via = 0; via < states; ++via) {
      budget.check();
      for (int from = 0; from < states; ++from) {
        const Ticks lead = through[from * states + via];
        for (int to = 0; to < states; ++to)
          (*times)[from * states + to] =
              std::min((*times)[from * states + to], lead + (*times)[via * states + to]);
      }
    }
  }
  return least;
}

}  // namespace

std::vector<CalendarUses> calendar_uses_of(const Project& project, const Budget& budget) {
  std::vector<CalendarUses> all;
  for (int resource = 0; resource < count_of(project.calendars); ++resource) {
    const Calendar& calendar = project.calendars[resource];
    if (calendar.states == 0 && calendar.breaks.empty()) continue;
    CalendarUses& served =
        all.emplace_back(CalendarUses{resource, resource_cumulative(project, resource).intervals});
    served.least = least_times(calendar, served.uses, budget);
  }
  return all;
}

Ticks break_bound(const Project& project, const Analysis& analysis, const CalendarUses& served) {
  const std::vector<Span>& breaks = project.calendars[served.resource].breaks;
  if (breaks.empty() || served.uses.empty()) return 0;
  std::vector<Ticks> lost{0};
  for (const Span& each : breaks) lost.push_back(lost.back() + each.end - each.begin);
  LeastLoads loads(project);
  Ticks tail = far_off;
  for (const Interval& use : served.uses) {
    for (int copy = 0; copy < project.groups[use.group].copies(); ++copy) {
      const Load own = load_of(project, analysis, use, copy, use.amount);
      const auto next = std::ranges::upper_bound(breaks, own.head, {}, &Span::end);
      const Ticks head = next == breaks.end() ? own.head : std::min(own.head, next->begin);
      loads.add(use, {head - lost[next - breaks.begin()], own.work});
      tail = std::min(tail, own.tail);
    }
  }
  const Resource& resource = project.instance->resources[served.resource];
  Ticks end = loads.bound(resource.capacity * resource.pack);
  // Some choice of modes may not use the resource at all.
  if (end == 0) return 0;
  for (const Span& each : breaks) end += each.begin < end ? each.end - each.begin : 0;
  return end + tail;
}

}  // namespace samsp
