#include "presolve/implied_resources.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "presolve/covering.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

using StepSet = std::uint64_t;

/// Finds the heaviest set of steps that can run together, by branch and bound.
class HeaviestSet {
 public:
  HeaviestSet(const Project& project, const Closure& closure, const std::vector<int>& steps)
      : group_(project.groups[0]),
        steps_(steps),
        fellows_(steps.size()),
        effort_(project.tuning->implied_effort) {
    for (const Resource& each : project.instance->resources) free_.push_back(each.capacity);
    for (int a = 0; a < count_of(steps); ++a) {
      take(a, 1);
      for (int b = 0; b < count_of(steps); ++b) {
        const bool ordered = closure.length(steps[a], steps[b]) >= group_.duration(steps[a]) ||
                             closure.length(steps[b], steps[a]) >= group_.duration(steps[b]);
        if (a != b && !ordered && fits(b)) fellows_[a] |= StepSet{1} << b;
      }
      take(a, -1);
    }
  }

  /// Empty once the effort, which all calls share, is used up.
  std::optional<std::pair<Amount, StepSet>> find(const std::vector<Amount>& weights) {
    weights_ = weights;
    best_ = {0, 0};
    StepSet open = 0;
    for (int i = 0; i < count_of(steps_); ++i) open |= weights[i] > 0 ? StepSet{1} << i : 0;
    branch(0, 0, open);
    return effort_ > 0 ? std::optional(best_) : std::nullopt;
  }

 private:
  bool fits(int i) const {
    return std::ranges::all_of(group_.steps[steps_[i]].demands,
                               [&](const Demand& d) { return d.amount <= free_[d.resource]; });
  }

  void take(int i, int sign) {
    for (const Demand& d : group_.steps[steps_[i]].demands) free_[d.resource] -= sign * d.amount;
  }

  void branch(StepSet chosen, Amount weight, StepSet open) {
    if (weight > best_.first) best_ = {weight, chosen};
    Amount within_reach = 0;
    for (StepSet rest = open; rest != 0; rest &= rest - 1, --effort_) {
      const int i = std::countr_zero(rest);
      if (fits(i)) {
        within_reach += weights_[i];
      } else {
        open &= ~(StepSet{1} << i);
      }
    }
    while (open != 0 && weight + within_reach > best_.first && effort_ > 0) {
      const int i = std::countr_zero(open);
      open &= open - 1;
      within_reach -= weights_[i];
      take(i, 1);
      branch(chosen | StepSet{1} << i, weight + weights_[i], open & fellows_[i]);
      take(i, -1);
    }
  }

  const Group& group_;
  const std::vector<int>& steps_;
  std::vector<StepSet> fellows_;
  std::vector<Amount> free_;
  std::vector<Amount> weights_;
  std::pair<Amount, StepSet> best_;
  std::int64_t effort_;
};

std::vector<Amount> rounded(const std::vector<double>& prices, double scale) {
  std::vector<Amount> weights;
  weights.reserve(prices.size());
  for (const double price : prices)
    weights.push_back(std::llround(std::clamp(price, 0.0, 1.0) * scale));
  return weights;
}

/// The optimal prices of the covering programme, by column generation.
std::optional<std::vector<double>> step_prices(const std::vector<double>& durations,
                                               HeaviestSet& heaviest, int most_pivots,
                                               const Budget& budget) {
  constexpr double precision = 1e8;

  Covering programme(durations);
  for (int pivot = 0; pivot < most_pivots; ++pivot) {
    budget.check();
    if (programme.drop_surplus()) continue;
    const auto best = heaviest.find(rounded(programme.prices(), precision));
    if (!best) break;
    if (static_cast<double>(best->first) < precision * (1 + 1e-5)) return programme.prices();
    programme.enter(best->second);
  }
  return std::nullopt;
}

double busy_time(const Cumulative& cumulative) {
  double work = 0;
  for (const Interval& interval : cumulative.intervals) {
    work += static_cast<double>(interval.amount) * interval.length.real();
  }
  return cumulative.capacity > 0 ? work / static_cast<double>(cumulative.capacity) : 0;
}

}  // namespace

void add_implied_resources(const Project& project, Analysis& analysis, const Budget& budget) {
  if (project.groups.size() != 1 || project.groups[0].copies() != 1) return;
  const Tuning& tuning = *project.tuning;
  const Group& group = project.groups[0];
  std::vector<int> steps;
  std::vector<double> durations;
  for (int step = 0; step < group.size(); ++step) {
    if (group.steps[step].demands.empty()) continue;
    steps.push_back(step);
    durations.push_back(group.duration(step).real());
  }
  if (steps.empty() || steps.size() > 64) return;
  HeaviestSet heaviest(project, analysis.closures[0], steps);
  const auto prices = step_prices(durations, heaviest, tuning.implied_pivots, budget);
  if (!prices) return;

  double to_beat = analysis.closures[0].length(group.start(), group.end()).real();
  for (const Cumulative& each : analysis.cumulatives) to_beat = std::max(to_beat, busy_time(each));
  // Small weights make small formulas, so a larger scale must gain something.

  std::optional<Cumulative> best;
  for (int scale = 1; scale <= tuning.implied_weight; ++scale) {
    const std::vector<Amount> weights = rounded(*prices, scale);
    const auto set = heaviest.find(weights);
    if (!set) break;
    Cumulative cumulative{Cumulative::Kind::implied, "implied", set->first};
    for (int i = 0; i < count_of(steps); ++i) {
      const Ticks length = group.duration(steps[i]);
      if (weights[i] == 0) continue;
      cumulative.intervals.push_back(
          {0, Event{steps[i]}, Event{steps[i], length}, weights[i], -1, length, 1});
    }
    if (busy_time(cumulative) < to_beat + tuning.implied_gain) continue;
    to_beat = busy_time(cumulative);
    best = std::move(cumulative);
  }
  if (best) analysis.cumulatives.push_back(std::move(*best));
}

}  // namespace samsp
