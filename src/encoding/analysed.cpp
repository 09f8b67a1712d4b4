#include "encoding/analysed.hpp"

namespace samsp {

Written AnalysedEncoding::write_refutation(Script& script) const {
  script.family("windows", "Windows. Preprocessing shows that no schedule fits this horizon.");
  for (int node = 0; node <= subject_.project.end(); ++node) {
    if (node != subject_.project.start()) script.declare_int(subject_.names.start(node));
  }
  script.clause({});
  return {Starts(subject_.project.activity_count), [](Time) { return std::string(); }};
}

Written AnalysedEncoding::written(const Windows& windows,
                                  std::function<std::string(int, Time)> start_by) const {
  const auto tighten = [this, start_by = std::move(start_by)](Time horizon) -> std::string {
    const Project& project = subject_.project;
    const Windows smaller = windows_within(project, subject_.analysis, horizon, {});
    if (smaller.empty) return "(assert false)\n";
    std::string commands;
    for (int node = 0; node < project.activity_count; ++node)
      commands += start_by(node, smaller.latest[node]);
    // A fixed `@end` stays where it is; the activities' bounds carry its new time.
    if (end_pulls_activities(project))
      commands += start_by(project.end(), smaller.latest[project.end()]);
    return commands;
  };
  const auto first = windows.earliest.begin();
  return {Starts(first, first + subject_.project.activity_count), tighten};
}

}  // namespace samsp
