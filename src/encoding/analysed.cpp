#include "encoding/analysed.hpp"
#include "temporal/value_windows.hpp"

#include <algorithm>

namespace samsp {

void AnalysedFormulation::refute(Query& query) const {
  Formula& formula = query.formula;
  formula.open_group("windows", "Windows. Preprocessing shows that no schedule fits this horizon.");
  for (int node = 0; node <= subject_.project.end() &&
                     subject_.configuration.start_values == StartValues::integers;
       ++node) {
    if (node != subject_.project.start())
      query.starts[node] = formula.declare_int(subject_.names.start(node));
  }
  formula.clause({});
  query.tighten = [](Query&, Ticks) { return std::vector<Lit>(); };
}

void AnalysedFormulation::finish(Query& query, const Windows& windows, StartBy start_by) const {
  std::copy_n(windows.earliest.begin(), query.earliest.size(), query.earliest.begin());
  if (subject_.project.criterion() != Criterion::makespan) return;
  if (query.request.minimises) query.define_value({query.starts[subject_.project.end()]});
  query.tighten = [this, start_by = std::move(start_by)](Query& open, Ticks horizon) {
    const Project& project = subject_.project;
    const Windows smaller = windows_within(project, subject_.analysis, horizon, {});
    if (smaller.empty) return std::vector{Lit::constant(false)};
    std::vector<Lit> literals;
    for (int node = 0; node < project.activity_count; ++node)
      literals.push_back(start_by(open, node, smaller.latest[node]));
    // A fixed `@end` stays where it is; the activities' bounds carry its new time.
    if (end_pulls_activities(project))
      literals.push_back(start_by(open, project.end(), smaller.latest[project.end()]));
    return literals;
  };
}

Windows windows_for(const Subject& subject, const Request& request) {
  Windows windows = windows_under(subject.project, subject.analysis, request.bound);
  if (!windows.empty && request.minimises && subject.project.criterion() == Criterion::makespan)
    windows.earliest[subject.project.end()] = subject.analysis.lower_bound;
  if (windows.empty || request.earliest.empty()) return windows;
  for (int activity = 0; activity < subject.project.activity_count; ++activity) {
    windows.earliest[activity] = std::max(windows.earliest[activity], request.earliest[activity]);
    windows.latest[activity] = std::min(windows.latest[activity], request.latest[activity]);
  }
  propagate(subject.project, subject.analysis, windows, {});
  return windows;
}

}  // namespace samsp
