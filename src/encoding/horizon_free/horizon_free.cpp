#include "encoding/horizon_free/horizon_free.hpp"

#include <algorithm>
#include <unordered_set>
#include "encoding/horizon_free/groups.hpp"

#include "encoding/level.hpp"
#include "encoding/load_sample.hpp"
#include "encoding/machine/groups.hpp"
#include "encoding/objectives.hpp"
#include "temporal/analysis.hpp"

namespace samsp {
namespace {

void write_starts(Differences& differences) {
  const Context& context = differences.context();
  context.formula.open_group("starts", "Starts. Each lies in its window.");
  for (int node = 0; node <= context.project.end(); ++node)
    if (node != context.project.start()) differences.variable(node);
}

void write_arcs(Differences& differences, bool across_copies) {
  const Context& context = differences.context();
  open_arc_group(context.formula, across_copies);
  context.for_each_arc(across_copies, [&](int from, int to, Ticks lag) {
    if (!differences.certain(from, to, lag))
      context.formula.require(differences.atom(from, to, lag));
  });
}

/// The pairs of one interval's copies and another's that the windows and the closure let meet.
Work meetings(const Subject& subject, const Windows& windows, const Interval& a,
              const Interval& b) {
  // A few copies stand for all.
  constexpr int samples = 8;
  const int stride = subject.copies(a) / samples + 1;
  const Closure& closure = subject.analysis.closures[a.group];
  const bool local = a.group == b.group && a.end && b.begin &&
                     distance(closure, *a.end, *b.begin, closure.depth()) >= 0;
  Work count = 0;
  for (int copy = stride / 2; copy < subject.copies(a); copy += stride) {
    const auto [first, last] = copies_between(
        subject, windows, b, a.begin ? windows.earliest[subject.activity(a, *a.begin, copy)] : 0,
        a.end ? windows.latest[subject.activity(a, *a.end, copy)] + a.end->offset : far_off);
    count += Work{stride} * std::clamp(last - first, 0, local ? closure.depth() : last);
  }
  return count;
}

Work peak_bytes(const Subject& subject, const Windows& windows, const Cumulative& cumulative) {
  int peaks = 0;
  for (const Interval& interval : cumulative.intervals) peaks += subject.copies(interval);
  const int stride = peaks / load_samples + 1;
  Work declarations = 0;
  const Work bytes = sample_bytes(subject, windows, [&](const Context& context) {
    Differences differences(context);
    for (const Interval& interval : cumulative.intervals) {
      for (int copy = 0; copy < subject.copies(interval); ++copy) {
        for (const std::optional<Event>& event : {interval.begin, interval.end}) {
          if (event) differences.variable(subject.activity(interval, *event, copy));
        }
      }
    }
    declarations = context.formula.bytes();
    (cumulative.pack > 1 ? write_packed_peaks : write_peaks)(differences, cumulative, stride);
  });
  return (bytes - declarations) * stride;
}

Work estimated_bytes(const Subject& subject, const Windows& windows) {
  constexpr Work per_activity = 400;
  constexpr Work per_disjunction = 55;
  constexpr Work per_rank = 150;
  constexpr Work per_share = 400;
  // With more, even counting the pairs takes too long.
  constexpr int most_intervals = 200;
  Work bytes =
      per_activity * subject.project.activity_count + machine_bytes(subject, windows, false);
  // Two steps that several resources keep apart get one disjunction.
  std::unordered_set<std::int64_t> separated;
  const auto is_repeated = [&](const Cumulative& cumulative, const Interval& a, const Interval& b) {
    if (cumulative.kind == Cumulative::Kind::storage ||
        cumulative.kind == Cumulative::Kind::minimum || !a.guard.always() || !b.guard.always())
      return false;
    const std::int64_t first = subject.activity(a, *a.begin, 0);
    return !separated
                .insert(first * subject.project.activity_count + subject.activity(b, *b.begin, 0))
                .second;
  };
  for (const Cumulative* limit : subject.analysis.limits()) {
    const Cumulative& cumulative = *limit;
    if (is_budget(cumulative)) continue;
    const int count = count_of(cumulative.intervals);
    const int stride = count / most_intervals + 1;
    const bool ranked = has_ranks(subject, cumulative);
    const bool sampled = !ranked && !is_plain(cumulative);
    if (sampled && !windows.empty) bytes += peak_bytes(subject, windows, cumulative);
    const Work per_pair = sampled ? 0 : per_share;
    for (int i = 0; i < count && !windows.empty; i += stride) {
      for (int j = 0; j < count; j += stride) {
        const Interval& a = cumulative.intervals[i];
        const Interval& b = cumulative.intervals[j];
        if (kept_apart(cumulative, a, b) && is_repeated(cumulative, a, b)) continue;
        const Work each = kept_apart(cumulative, a, b) ? per_disjunction : per_pair;
        if (!ranked || i != j)
          bytes += meetings(subject, windows, a, b) * stride * stride * (ranked ? per_rank : each);
      }
    }
  }
  return bytes;
}

}  // namespace

Estimate HorizonFreeFormulation::estimate(const Request& request) const {
  Windows windows = windows_for(subject(), request);
  const Work bytes = estimated_bytes(subject(), windows);
  return {bytes, [this, windows = std::move(windows)](Query& query) { encode(windows, query); }};
}

void HorizonFreeFormulation::encode(const Windows& windows, Query& query) const {
  if (windows.empty) return refute(query);
  const Context context{subject(), windows, query.formula, query.starts,
                        write_decisions(subject(), query)};
  Differences differences(context);
  write_starts(differences);
  write_arcs(differences, false);
  write_arcs(differences, true);
  write_disjunctions(differences);
  for (const Cumulative* limit : subject().analysis.limits()) {
    const Cumulative& cumulative = *limit;
    if (is_budget(cumulative)) {
      write_budget(context, cumulative);
    } else if (has_ranks(context, cumulative)) {
      write_ranks(differences, cumulative);
    } else {
      (cumulative.pack > 1 ? write_packed_peaks : write_peaks)(differences, cumulative, 1);
    }
  }
  write_machine(differences, query);
  write_objectives(differences, query);
  finish(query, windows, [](Query& open, int node, Ticks time) {
    return open.formula.at_most(open.starts[node], time.count());
  });
}

}  // namespace samsp
