// Of the activities of a batch class that start together, the first in the query's order pays for
// the units of all. The others may then count as none.
#include <fmt/format.h>

#include "encoding/horizon_free/groups.hpp"

namespace samsp {
namespace {

struct Rider {
  const Interval* interval = nullptr;
  int activity = 0;
  Term units;
};

void count_units(const Context& context, const Cumulative& cumulative,
                 const std::vector<Rider>& riders, const Rider& rider) {
  Formula& formula = context.formula;
  std::vector<Lit> excuses;
  std::vector<Term> amounts{rider.interval->amount};
  std::vector<Lit> duties{formula.at_least(rider.units, rider.interval->amount)};
  for (const Rider& other : riders) {
    if (&other == &rider || other.interval->batch != rider.interval->batch) continue;
    const Lit together =
        formula.equal(context.starts[rider.activity], context.starts[other.activity]);
    if (&other < &rider) {
      excuses.push_back(together);
      continue;
    }
    amounts.push_back(formula.choice(together, other.interval->amount, 0));
    if (other.interval->amount > rider.interval->amount)
      duties.push_back(
          formula.implies(together, formula.at_least(rider.units, other.interval->amount)));
  }
  const Term seats = formula.times(cumulative.pack, rider.units);
  duties.push_back(formula.at_least(seats, formula.sum(amounts)));
  excuses.push_back(formula.all_of(duties));
  formula.require(formula.between(0, rider.units, cumulative.capacity));
  formula.clause(excuses);
}

}  // namespace

void write_packed_peaks(Differences& differences, const Cumulative& cumulative) {
  const Context& context = differences.context();
  open_cumulative_group(context, cumulative, "as each activity starts, with packs");
  std::vector<Rider> riders;
  for (const Interval& interval : cumulative.intervals) {
    for (int copy = 0; copy < context.copies(interval); ++copy) {
      const int activity = context.activity(interval, *interval.begin, copy);
      riders.push_back({&interval, activity,
                        interval.batch < 0 ? Term(interval.amount)
                                           : context.formula.declare_int(fmt::format(
                                                 "units.{}.{}", cumulative_name(cumulative),
                                                 context.names.node(activity)))});
    }
  }
  for (const Rider& rider : riders) {
    if (rider.interval->batch >= 0) count_units(context, cumulative, riders, rider);
  }
  for (const Rider& rider : riders) {
    std::vector<Term> load;
    for (const Rider& other : riders) {
      const Lit begun = differences.at_least(other.activity, rider.activity, 0);
      const Lit ended =
          differences.at_least(other.activity, rider.activity, other.interval->length);
      if (begun.is_false() || ended.is_true()) continue;
      load.push_back(
          context.formula.choice(context.formula.all_of({begun, !ended}), other.units, 0));
    }
    context.formula.require(
        context.formula.at_most(context.formula.sum(load), cumulative.capacity));
  }
}

}  // namespace samsp
