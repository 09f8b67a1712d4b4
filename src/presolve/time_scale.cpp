#include "presolve/time_scale.hpp"

#include <numeric>

namespace samsp {

namespace {

template <class Visit>
void for_each_time(Project& project, Visit visit) {
  for (Group& group : project.groups) {
    for (Step& step : group.steps) {
      visit(step.duration);
      for (Step& mode : step.modes) visit(mode.duration);
      for (PeriodicWindow& clock : step.clocks) {
        for (Ticks* time : {&clock.period, &clock.min, &clock.max}) visit(*time);
      }
    }
    for (Arc& arc : group.arcs) visit(arc.lag);
    visit(group.weighting.release);
    if (group.weighting.due) visit(*group.weighting.due);
  }
  for (Calendar& calendar : project.calendars) {
    for (Ticks& time : calendar.changeovers) visit(time);
    for (Span& span : calendar.breaks) {
      visit(span.begin);
      visit(span.end);
    }
  }
}

}  // namespace

void divide_times(Project& project) {
  std::int64_t divisor = 0;
  for_each_time(project, [&](Ticks time) { divisor = std::gcd(divisor, time.count()); });
  if (divisor <= 1) return;
  for_each_time(project, [&](Ticks& time) { time = time / divisor; });
  project.scale.tick *= divisor;
}

}  // namespace samsp
