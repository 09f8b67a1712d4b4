#include "encoding/horizon_free/horizon_free.hpp"

#include <fmt/format.h>

#include "encoding/horizon_free/families.hpp"

namespace samsp {
namespace {

void write_starts(const Context& context) {
  context.script.family("starts", "Starts. Each lies in its window.");
  for (int node = 0; node <= context.project.end(); ++node) {
    if (node == context.project.start()) continue;
    const std::string start = context.names.start(node);
    context.script.declare_int(start);
    context.script.assert_term(fmt::format("(<= {} {} {})", context.windows.earliest[node], start,
                                           context.windows.latest[node]));
  }
}

void write_arcs(const Differences& differences, bool across_copies) {
  const Context& context = differences.context();
  open_arc_family(context.script, across_copies);
  context.for_each_arc(across_copies, [&](int from, int to, Time lag) {
    if (!differences.certain(from, to, lag))
      context.script.assert_term(differences.term(from, to, lag));
  });
}

}  // namespace

Work HorizonFreeEncoding::estimated_bytes(Time /*horizon*/) const {
  constexpr Work per_activity = 400;
  constexpr Work per_disjunction = 70;
  constexpr Work per_share = 400;
  // With more, even counting the pairs takes too long.
  constexpr int most_holds = 3000;
  const Project& project = subject().project;
  Work bytes = per_activity * project.activity_count;
  for (const Facility& facility : subject().analysis.facilities) {
    if (count_of(facility.holds) > most_holds) {
      bytes += per_disjunction * count_of(facility.holds) * count_of(facility.holds);
      continue;
    }
    for (const Hold& a : facility.holds) {
      for (const Hold& b : facility.holds) {
        const Closure& closure = subject().analysis.closures[a.group];
        // Copies further apart than the closure's depth may be known not to meet.
        const bool local = a.group == b.group && a.bounded() && b.bounded() &&
                           distance(closure, *a.end, *b.begin, closure.depth()) >= 0;
        const Work near = local ? closure.depth() : project.groups[b.group].copies();
        bytes += near * project.groups[a.group].copies() *
                 (kept_apart(facility, a, b) ? per_disjunction : per_share);
      }
    }
  }
  return bytes;
}

Written HorizonFreeEncoding::write(Script& script, Time horizon) const {
  const Windows windows = windows_within(subject().project, subject().analysis, horizon, {});
  if (windows.empty) return write_refutation(script);
  const Context context{subject(), windows, script};
  Differences differences(context);
  write_starts(context);
  write_arcs(differences, false);
  write_arcs(differences, true);
  write_disjunctions(differences);
  for (const Facility& facility : subject().analysis.facilities) {
    (facility.pack > 1 ? write_packed_peaks : write_peaks)(differences, facility);
  }
  return written(windows, [this](int node, Time time) {
    return fmt::format("(assert (<= {} {}))\n", subject().names.start(node), time);
  });
}

}  // namespace samsp
