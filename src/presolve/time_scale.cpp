#include "presolve/time_scale.hpp"

#include <numeric>

namespace samsp {

void divide_times(Project& project) {
  std::int64_t divisor = 0;
  for (const Group& group : project.groups) {
    for (const Step& step : group.steps) divisor = std::gcd(divisor, step.duration.count());
    for (const Arc& arc : group.arcs) divisor = std::gcd(divisor, arc.lag.count());
  }
  if (divisor <= 1) return;
  for (Group& group : project.groups) {
    for (Step& step : group.steps) step.duration = step.duration / divisor;
    for (Arc& arc : group.arcs) arc.lag = arc.lag / divisor;
  }
  project.scale.tick *= divisor;
}

}  // namespace samsp
