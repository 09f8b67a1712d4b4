// Of the activities of a batch class that start together, the first in the query's order leads: it
// pays for the units of all, and the others count as none.
#include <fmt/format.h>

#include <algorithm>
#include "encoding/horizon_free/groups.hpp"
#include "encoding/load.hpp"
#include "encoding/packs.hpp"

namespace samsp {
namespace {

struct Rider {
  const Interval* interval = nullptr;
  int activity = 0;
  std::string name;
  /// It may be carried by an earlier one.
  std::vector<Lit> carried;
  std::vector<Addend> units;
};

/// A literal that is true if all of these are.
Lit whenever(Formula& formula, std::vector<Lit> conditions, const std::string& name) {
  std::erase_if(conditions, [](Lit each) { return each.is_true(); });
  if (std::ranges::any_of(conditions, &Lit::is_false)) return Lit::constant(false);
  if (conditions.size() <= 1) return conditions.empty() ? Lit::constant(true) : conditions[0];
  for (Lit& each : conditions) each = !each;
  conditions.push_back(formula.declare_bool(name));
  formula.clause(conditions);
  return conditions.back();
}

void count_units(Differences& differences, const Cumulative& cumulative, Rider& leader,
                 std::span<Rider> later) {
  const Context& context = differences.context();
  const std::string stem = cumulative_name(cumulative) + "." + leader.name;
  for (Lit& each : leader.carried) each = !each;
  const Lit runs = leader.carried.emplace_back(context.holds(leader.interval->guard));
  const Lit leads = whenever(context.formula, leader.carried, "leads." + stem);
  if (leads.is_false()) return;
  if (leads != runs) context.formula.clause({!leads, runs});
  std::vector<Addend> load{{{leader.interval->amount, leads}}};
  for (Rider& rider : later) {
    if (rider.interval->batch != leader.interval->batch) continue;
    const Lit after = differences.at_least(leader.activity, rider.activity, 0);
    const Lit before = differences.at_least(rider.activity, leader.activity, 0);
    const Lit rides = context.holds(rider.interval->guard);
    const Lit carries = whenever(context.formula, {leads, after, before, rides},
                                 fmt::format("carries.{}.{}", stem, rider.name));
    if (carries.is_false()) continue;
    for (const Lit condition : {leads, after, before, rides}) {
      if (condition != carries) context.formula.clause({!carries, condition});
    }
    rider.carried.push_back(carries);
    load.push_back({{rider.interval->amount, carries}});
  }
  leader.units = pack_units(context, cumulative, std::move(load), stem);
}

}  // namespace

void write_packed_peaks(Differences& differences, const Cumulative& cumulative, int stride) {
  const Context& context = differences.context();
  open_cumulative_group(context, cumulative, "as each activity starts, with packs");
  std::vector<Rider> riders;
  for (const Interval& interval : cumulative.intervals) {
    for (int copy = 0; copy < context.copies(interval); ++copy) {
      const int activity = context.activity(interval, *interval.begin, copy);
      riders.push_back({&interval, activity,
                        context.names.node(activity) + guard_name(context, interval.guard)});
      if (interval.batch < 0)
        riders.back().units = {{{interval.amount, context.holds(interval.guard)}}};
    }
  }
  for (int i = stride / 2; i < count_of(riders); i += stride) {
    if (riders[i].interval->batch < 0) continue;
    count_units(differences, cumulative, riders[i], std::span(riders).subspan(i + 1));
    for (int other = i - stride / 2; other < std::min(i + (stride + 1) / 2, count_of(riders));
         ++other) {
      if (riders[other].units.empty()) riders[other].units = riders[i].units;
    }
  }
  for (int i = stride / 2; i < count_of(riders); i += stride) {
    const Rider& rider = riders[i];
    const std::string at = cumulative_name(cumulative) + ".at." + rider.name;
    std::vector<Share> shares;
    for (const Rider& other : riders) {
      if (&other != &rider && kept_apart(cumulative, *rider.interval, *other.interval)) continue;
      const Lit begun = differences.at_least(other.activity, rider.activity, 0);
      const Lit ended =
          differences.at_least(other.activity, rider.activity, other.interval->length);
      for (Addend units : other.units) {
        for (Weighted& each : units) {
          each.literal = whenever(context.formula, {each.literal, begun, !ended},
                                  fmt::format("holds.{}.{}.{}", other.name, each.weight, at));
        }
        shares.push_back({std::move(units)});
      }
    }
    limit_load(context, cumulative, std::move(shares), "load." + at);
  }
}

}  // namespace samsp
