#include "temporal/visits.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// Each is from a first start to a last.
bool follow_each_other(const std::vector<Span>& spans, Ticks period) {
  for (int next = 1; next < count_of(spans); ++next) {
    if (spans[next - 1].end > spans[next].begin) return false;
  }
  return period == 0 || spans.empty() || spans.back().end <= spans.front().begin + period;
}

bool serves_tubes_on(const Project& project, int resource, const Solution& solution,
                     const std::function<bool(int activity)>& is_there) {
  const Ticks period = solution.period;
  std::vector<Span> all;
  std::map<Amount, std::vector<Span>> lines;
  for (const auto& [tube, visits] : visits_to(project, resource)) {
    Span span{far_off, -1};
    for (const auto& [group, activity, guard] : visits) {
      const Ticks start = solution.starts[activity];
      if (guard.holds(project.groups[group], solution.modes) && (!is_there || is_there(activity)))
        span = {std::min(span.begin, start), std::max(span.end, start)};
    }
    if (span.end < 0) continue;
    if (are_in_line(project, resource, tube, tube))
      lines[project.tube_weights[tube]].push_back(span);
    const Ticks shift = period > 0 ? period * (span.begin / period) : 0;
    all.push_back({span.begin - shift, span.end - shift});
  }
  std::ranges::sort(all, {}, [](const Span& span) { return std::pair(span.begin, span.end); });
  return follow_each_other(all, period) && std::ranges::all_of(lines, [&](const auto& line) {
           return follow_each_other(line.second, period);
         });
}

}  // namespace

std::map<int, std::vector<Visit>> visits_to(const Project& project, int resource) {
  std::map<int, std::vector<Visit>> all;
  if (project.instance->resources[resource].samples == Samples::any) return all;
  const auto visits = [&](const Step& way) { return std::ranges::count(way.visits, resource) > 0; };
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    for (int i = 0; group.tube >= 0 && i < group.copies() * group.size(); ++i) {
      const Step& step = group.steps[i % group.size()];
      const bool always =
          step.modes.empty() ? visits(step) : std::ranges::all_of(step.modes, visits);
      if (always) all[group.tube].push_back({g, group.first_activity + i});
      for (int option = 0; !always && option < count_of(step.modes); ++option) {
        if (visits(step.modes[option]))
          all[group.tube].push_back(
              {g, group.first_activity + i, {group.first_decision + step.decision, option}});
      }
    }
  }
  return all;
}

bool are_in_line(const Project& project, int resource, int tube, int other) {
  return project.instance->resources[resource].samples == Samples::in_order &&
         std::min(tube, other) >= 0 && project.tube_weights[tube] == project.tube_weights[other];
}

bool serves_tubes(const Project& project, const Solution& solution,
                  const std::function<bool(int activity)>& is_there) {
  if (!project.features.has(Feature::tubes)) return true;
  for (int resource = 0; resource < count_of(project.calendars); ++resource) {
    if (!serves_tubes_on(project, resource, solution, is_there)) return false;
  }
  return true;
}

}  // namespace samsp
