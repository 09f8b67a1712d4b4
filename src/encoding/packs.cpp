#include "encoding/packs.hpp"

#include <algorithm>
#include <set>

#include "support/tuning.hpp"

namespace samsp {
namespace {

struct Carriage {
  std::vector<Addend> riders;
  Amount pack = 1;
  /// The most units that can be needed.
  Amount most = 0;
};

/// The numbers of units that some choice of riders needs. None if there are too many choices.
std::optional<std::set<Amount>> needed_counts(const Carriage& carriage, int most_sums) {
  std::set<Amount> sums{0};
  std::set<Amount> counts;
  Amount least = carriage.most;
  for (const Addend& rider : carriage.riders) {
    least = std::min(least, rider[0].weight);
    if (rider[0].weight <= carriage.most) counts.insert(rider[0].weight);
    for (const Amount sum : std::vector(sums.begin(), sums.end())) {
      for (const Weighted& each : rider) {
        if (sum + each.weight <= carriage.most * carriage.pack) sums.insert(sum + each.weight);
      }
      if (count_of(sums) > most_sums) return std::nullopt;
    }
  }
  for (const Amount sum : sums)
    counts.insert(std::max(least, static_cast<Amount>(divide_up(sum, carriage.pack))));
  return counts;
}

Addend unary_units(Formula& formula, Carriage carriage, const std::set<Amount>& counts,
                   const std::string& stem) {
  Addend units;
  for (const Amount count : counts) {
    units.push_back({count, formula.declare_bool("units." + stem, {count})});
    if (units.size() > 1) formula.clause({!units.back().literal, units[units.size() - 2].literal});
  }
  for (const Addend& rider : carriage.riders) {
    const auto own = std::ranges::find(units, rider[0].weight, &Weighted::weight);
    formula.clause({!rider[0].literal, own == units.end() ? Lit::constant(false) : own->literal});
  }
  const Amount most = units.back().weight;
  Addend& unused = carriage.riders.emplace_back();
  for (int i = count_of(units) - 1; i >= 0; --i)
    unused.push_back(
        {(most - (i > 0 ? units[i - 1].weight : 0)) * carriage.pack, !units[i].literal});
  limit_by_totalizer(formula, simplified(formula, carriage.riders, most * carriage.pack),
                     "pack." + stem);
  return units;
}

std::vector<Addend> binary_units(Formula& formula, const Carriage& carriage,
                                 const std::string& stem) {
  std::vector<Addend> digits;
  Amount all = 0;
  for (Amount weight = 1; weight <= carriage.most; all += weight, weight *= 2)
    digits.push_back({{weight, formula.declare_bool("digit." + stem, {weight})}});
  const auto carry = [&](std::vector<Addend> load, Amount per_unit) {
    for (const Addend& digit : digits)
      load.push_back({{digit[0].weight * per_unit, !digit[0].literal}});
    limit_by_sum(formula, simplified(formula, std::move(load), all * per_unit));
  };
  for (const Addend& rider : carriage.riders) carry({{rider[0]}}, 1);
  carry(carriage.riders, carriage.pack);
  return digits;
}

}  // namespace

std::vector<Addend> pack_units(const Context& context, const Cumulative& cumulative,
                               std::vector<Addend> riders, const std::string& stem) {
  std::erase_if(riders, [](const Addend& rider) { return rider.empty(); });
  if (riders.empty()) return {};
  Amount total = 0;
  for (const Addend& rider : riders) total += rider.back().weight;
  const Carriage carriage{std::move(riders), std::min(cumulative.pack, total),
                          std::min(total, cumulative.capacity)};
  if (const auto counts = needed_counts(carriage, context.project.tuning->pack_sums))
    return {unary_units(context.formula, carriage, *counts, stem)};
  return binary_units(context.formula, carriage, stem);
}

}  // namespace samsp
