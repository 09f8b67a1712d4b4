// If P intervals fit at once, the limit holds exactly when beginning k + P, in order of time, comes
// no earlier than end k. Each chain is sorted already, so those two orders are merges of chains,
// and a merge is clauses of two atoms. Their number does not grow with the capacity.
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "encoding/horizon_free/groups.hpp"
#include "encoding/load.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

struct Rank {
  int node = 0;
  Ticks offset = 0;
};
using Ranks = std::vector<Rank>;

/// A rank of beginnings may be earlier than the true one, and a rank of ends later: either only
/// makes the limit harder to keep. So one half of a merge's clauses is enough.
Ranks merged(Differences& differences, const Ranks& left, const Ranks& right, bool beginnings,
             const std::string& stem) {
  std::vector<Ticks> earliest;
  std::vector<Ticks> latest;
  for (const Ranks* part : {&left, &right}) {
    for (const Rank& rank : *part) {
      earliest.push_back(differences.earliest(rank.node) + rank.offset);
      latest.push_back(differences.latest(rank.node) + rank.offset);
    }
  }
  std::ranges::sort(earliest);
  std::ranges::sort(latest);
  Formula& formula = differences.context().formula;
  Ranks whole;
  for (int k = 0; k < count_of(earliest); ++k) {
    const int node =
        differences.add_node(fmt::format("{}.{}", stem, k + 1), earliest[k], latest[k]);
    if (k > 0) formula.require(differences.at_least(whole.back().node, node, 0));
    whole.push_back({node});
    const auto bounds_it = [&](const Ranks& part, int index) {
      if (index < 0 || index >= count_of(part)) return Lit::constant(false);
      const Rank& rank = part[index];
      return beginnings ? differences.at_least(node, rank.node, -rank.offset)
                        : differences.at_least(rank.node, node, rank.offset);
    };
    // Rank k is the latest of some k + 1 first ones, and the earliest of what some k leave over.
    const int taken = beginnings ? k + 1 : k;
    const int back = beginnings ? 1 : 0;
    for (int i = std::max(taken - count_of(right), 0); i <= std::min(taken, count_of(left)); ++i) {
      const Lit by_left = bounds_it(left, i - back);
      if (!by_left.is_true()) formula.clause({by_left, bounds_it(right, taken - i - back)});
    }
  }
  return whole;
}

Ranks ranks_of(Differences& differences, const Cumulative& cumulative, bool beginnings) {
  const Context& context = differences.context();
  std::deque<Ranks> chains;
  for (const Interval& interval : cumulative.intervals) {
    const Event& event = (beginnings ? interval.begin : interval.end).value();
    Ranks& chain = chains.emplace_back();
    for (int copy = 0; copy < context.copies(interval); ++copy)
      chain.push_back({context.activity(interval, event, copy), event.offset});
  }
  std::ranges::stable_sort(chains, {}, &Ranks::size);
  for (int merge = 1; chains.size() > 1; ++merge) {
    const std::string stem = fmt::format("{}.{}.merge{}", beginnings ? "beginning" : "ending",
                                         cumulative_name(cumulative), merge);
    Ranks whole = merged(differences, chains[0], chains[1], beginnings, stem);
    chains.erase(chains.begin(), chains.begin() + 2);
    chains.insert(std::ranges::upper_bound(chains, whole.size(), {}, &Ranks::size), whole);
  }
  return chains[0];
}

}  // namespace

bool has_ranks(const Subject& subject, const Cumulative& cumulative) {
  const Project& project = subject.project;
  if (form_of(subject.configuration, cumulative) == Limit::sum) return false;
  const Amount amount = cumulative.intervals.at(0).amount;
  return cumulative.pack == 1 && cumulative.capacity / amount >= project.tuning->rank_room &&
         std::ranges::all_of(cumulative.intervals, [&](const Interval& interval) {
           return interval.bounded() && interval.amount == amount && interval.guard.always();
         });
}

void write_ranks(Differences& differences, const Cumulative& cumulative) {
  const Amount fit = cumulative.capacity / cumulative.intervals[0].amount;
  open_cumulative_group(
      differences.context(), cumulative,
      fmt::format("at any time.\nIn order of time, beginning k + {} waits for end "
                  "k; each merge sorts two chains of them",
                  fit));
  const Ranks beginnings = ranks_of(differences, cumulative, true);
  const Ranks ends = ranks_of(differences, cumulative, false);
  for (Amount k = 0; k + fit < count_of(ends); ++k) {
    const Rank& begin = beginnings[k + fit];
    differences.context().formula.require(
        differences.at_least(ends[k].node, begin.node, ends[k].offset - begin.offset));
  }
}

}  // namespace samsp
