// At each time, a merged chain has started as many nodes as its two parts together: one adder of a
// totalizer, in both directions. The limits themselves are then arcs between merged chains.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "encoding/tuned/groups.hpp"

namespace samsp {
namespace {

/// How many more starts the arcs allow `chain` than `other`, at any time.
int most_lead(const MergedChains& merged, const Chain& chain, const Chain& other) {
  int lead = chain.size;
  for (const ChainArc& arc : merged.arcs) {
    if (arc.from == other && arc.to == chain && arc.lag >= 0) lead = std::min(lead, arc.shift);
  }
  return lead;
}

/// Calls `visit(time, i, j, upward)` for each clause that no other one implies. It is about i
/// starts on the left and j on the right: at least so many if `upward`, or else at most.
template <class Visit>
void for_each_merge_clause(const Windows& windows, Span relaxed, const MergedChains& merged,
                           const Merge& merge, Visit visit) {
  const int left_lead = most_lead(merged, merge.left, merge.right);
  const int right_lead = most_lead(merged, merge.right, merge.left);
  Span span{windows.earliest[merge.whole.first]};
  for (const Chain& chain : {merge.whole, merge.left, merge.right}) {
    span.begin = std::min(span.begin, windows.earliest[chain.first]);
    span.end = std::max(span.end, windows.latest[chain.node(chain.size - 1)]);
  }
  for (const Ticks time : times_outside(relaxed, span.begin, span.end - 1)) {
    const Tally left = tally_at(windows, merge.left, time);
    const Tally right = tally_at(windows, merge.right, time);
    const Tally whole = tally_at(windows, merge.whole, time);
    const int lowest = std::min(whole.least - 1, left.most + right.most);
    const int highest = std::max(whole.most + 1, left.least + right.least);
    for (int i = left.least; i <= left.most; ++i) {
      for (int j = std::max(right.least, lowest - i); j <= std::min(right.most, highest - i); ++j) {
        if ((i - j > left_lead || j - i > right_lead) && i + j > lowest && i + j < highest)
          continue;
        if (i + j > whole.least) visit(time, i, j, true);
        if (i + j < whole.most) visit(time, i, j, false);
      }
    }
  }
}

void write_merge(Timeline& timeline, const MergedChains& merged, int index) {
  const Merge& merge = merged.merges[index];
  const int number = index + 1;
  const Context& context = timeline.context();
  std::vector<std::string> steps;
  steps.reserve(merge.steps.size());
  for (const auto& [group, step] : merge.steps) steps.push_back(context.names.chain(group, step));
  context.formula.comment(fmt::format("m{}.K.T: at least K of these have started by time T: {}.",
                                      number, fmt::join(steps, ", ")));
  for (int k = 0; k < merge.whole.size; ++k)
    timeline.declare_ladder(merge.whole.node(k), fmt::format("m{}.{}", number, k + 1));

  const auto add = [&](Ticks time, int i, int j, bool upward) {
    const auto at_least = [&](const Chain& chain, int count) {
      return count == 0 || count > chain.size ? Lit::constant(count == 0)
                                              : timeline.started_by(chain.node(count - 1), time);
    };
    const auto beyond = [&](const Chain& chain, int count) {
      return upward ? !at_least(chain, count) : at_least(chain, count + 1);
    };
    context.formula.clause(
        {beyond(merge.left, i), beyond(merge.right, j), !beyond(merge.whole, i + j)});
  };
  for_each_merge_clause(context.windows, timeline.relaxed(), merged, merge, add);
}

/// Follows a chain's arc to itself as often as it takes to cross the relaxed span, so that what a
/// resource has lost before the relaxed span stays lost.
void bridge_relaxed(const Timeline& timeline, const ChainArc& arc) {
  const Span relaxed = timeline.relaxed();
  if (arc.from != arc.to || arc.lag == 0 || relaxed.empty()) return;
  for (Ticks time = relaxed.end; time < relaxed.end + arc.lag; ++time) {
    const std::int64_t hops = (time - relaxed.begin) / arc.lag + 1;
    for (std::int64_t k = hops * arc.shift; k < arc.to.size; ++k) {
      const int earlier = arc.to.node(static_cast<int>(k - hops * arc.shift));
      timeline.context().formula.clause(
          {!timeline.started_by(arc.to.node(static_cast<int>(k)), time),
           timeline.started_by(earlier, time - hops * arc.lag)});
    }
  }
}

}  // namespace

void write_merges(Timeline& timeline, const MergedChains& merged, const Cumulative& cumulative) {
  open_cumulative_group(timeline.context(), cumulative, "at each time, by merged chains");
  for (int index = 0; index < count_of(merged.merges) && &cumulative == merged.resource; ++index)
    write_merge(timeline, merged, index);
  for (const ChainArc& arc : merged.arcs) {
    if (arc.cumulative != &cumulative) continue;
    for (int k = 0; k + arc.shift < arc.to.size; ++k)
      timeline.write_lag(arc.from.node(k), arc.to.node(k + arc.shift), arc.lag);
    bridge_relaxed(timeline, arc);
  }
}

Work count_merge_clauses(const Windows& windows, Span relaxed, const MergedChains& merged) {
  Work clauses = 0;
  for (const Merge& merge : merged.merges)
    for_each_merge_clause(windows, relaxed, merged, merge,
                          [&](Ticks, int, int, bool) { ++clauses; });
  return clauses;
}

}  // namespace samsp
