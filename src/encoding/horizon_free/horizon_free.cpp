#include "encoding/horizon_free/horizon_free.hpp"

#include "encoding/horizon_free/groups.hpp"

namespace samsp {
namespace {

void write_starts(const Context& context) {
  context.formula.open_group("starts", "Starts. Each lies in its window.");
  for (int node = 0; node <= context.project.end(); ++node) {
    if (node == context.project.start()) continue;
    Formula& formula = context.formula;
    context.starts[node] = formula.declare_int(context.names.start(node));
    formula.require(formula.between(context.windows.earliest[node].count(), context.starts[node],
                                    context.windows.latest[node].count()));
  }
}

void write_arcs(const Differences& differences, bool across_copies) {
  const Context& context = differences.context();
  open_arc_group(context.formula, across_copies);
  context.for_each_arc(across_copies, [&](int from, int to, Ticks lag) {
    if (!differences.certain(from, to, lag))
      context.formula.require(differences.atom(from, to, lag));
  });
}

}  // namespace

Work HorizonFreeFormulation::estimated_bytes() const {
  constexpr Work per_activity = 400;
  constexpr Work per_disjunction = 70;
  constexpr Work per_share = 400;
  // With more, even counting the pairs takes too long.
  constexpr int most_intervals = 3000;
  const Project& project = subject().project;
  Work bytes = per_activity * project.activity_count;
  for (const Cumulative& cumulative : subject().analysis.cumulatives) {
    if (count_of(cumulative.intervals) > most_intervals) {
      bytes += per_disjunction * count_of(cumulative.intervals) * count_of(cumulative.intervals);
      continue;
    }
    for (const Interval& a : cumulative.intervals) {
      for (const Interval& b : cumulative.intervals) {
        const Closure& closure = subject().analysis.closures[a.group];
        // Copies further apart than the closure's depth may be known not to meet.
        const bool local = a.group == b.group && a.bounded() && b.bounded() &&
                           distance(closure, *a.end, *b.begin, closure.depth()) >= 0;
        const Work near = local ? closure.depth() : project.groups[b.group].copies();
        bytes += near * project.groups[a.group].copies() *
                 (kept_apart(cumulative, a, b) ? per_disjunction : per_share);
      }
    }
  }
  return bytes;
}

void HorizonFreeFormulation::encode(Query& query) const {
  const Windows windows = windows_for(subject(), query.request);
  if (windows.empty) return refute(query);
  const Context context{subject(), windows, query.formula, query.starts};
  Differences differences(context);
  write_starts(context);
  write_arcs(differences, false);
  write_arcs(differences, true);
  write_disjunctions(differences);
  for (const Cumulative& cumulative : subject().analysis.cumulatives) {
    (cumulative.pack > 1 ? write_packed_peaks : write_peaks)(differences, cumulative);
  }
  finish(query, windows, [](Query& open, int node, Ticks time) {
    return open.formula.at_most(open.starts[node], time.count());
  });
}

}  // namespace samsp
