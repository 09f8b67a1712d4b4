#include "presolve/time_scale.hpp"

#include <numeric>

namespace samsp {

void divide_times(Project& project) {
  Time divisor = 0;
  for (const Group& group : project.groups) {
    for (const Step& step : group.steps) divisor = std::gcd(divisor, step.duration);
    for (const Arc& arc : group.arcs) divisor = std::gcd(divisor, arc.lag);
  }
  if (divisor <= 1) return;
  for (Group& group : project.groups) {
    for (Step& step : group.steps) step.duration /= divisor;
    for (Arc& arc : group.arcs) arc.lag /= divisor;
  }
  project.scale *= divisor;
}

}  // namespace samsp
