#include "bounds/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Times its last cost up to which a test's later placements are looked at.
constexpr double cost_margin = 1.1;
/// Choices of modes up to which a test is relaxed in each.
constexpr int relaxed_ways = 64;
/// Most cells times steps in one round of the relaxation.
constexpr int lagrangian_effort = 5'000'000;
/// At first, tests spread over placements that cost within a test's cost over this.
constexpr double first_sharpness = 50;
/// Growth of the sharpness in a round that comes as near to a refutation.
constexpr double sharpening = 1.02;
/// Sharpness at which its growth ends.
constexpr double most_sharpness = 2000;
/// Change of a multiplier's logarithm in one round, times the root of the sharpness.
constexpr double multiplier_step = 0.3;
/// Times as large as that change is where the objective is a sum.
constexpr double sum_step = 5;
/// Weight of the latest round in the running means of the relaxation.
constexpr double multiplier_rate = 0.1;
/// Logarithm of the highest multiplier over the lowest.
constexpr double multiplier_depth = 12;
/// Rounds within which a refutation doubles the stride.
constexpr int lagrangian_quick = 6;
/// Fruitless rounds after which a lower horizon is tried.
constexpr int lagrangian_patience = 60;

/// The price of all the room. No interval weighs more than its room, so none costs more than this,
/// and the two million that a test may have add up within 64 bits.
constexpr double whole_price = 1e11;

/// Of the histogram of each group's beginnings.
constexpr int order_buckets = 256;
/// Keeps the step of Adam's method from dividing by 0.
constexpr double epsilon = 1e-4;

}  // namespace

bool LagrangianRelaxation::suits(const Project& project, const Analysis& analysis) {
  const auto is_overfull = [&](const Cumulative& each) {
    return initial_load(project, each) > each.capacity;
  };
  return project.criterion() != Criterion::max_tardiness &&
         std::ranges::none_of(project.groups, [](const Group& each) { return each.size() == 0; }) &&
         std::ranges::none_of(analysis.cumulatives, is_overfull);
}

LagrangianRelaxation::LagrangianRelaxation(const Project& project, const Analysis& analysis)
    : project_(project),
      analysis_(analysis),
      tuning_(*project.tuning),
      priced_(analysis.relaxations()),
      sharpness_(first_sharpness) {
  std::erase_if(priced_, [](const Cumulative* limit) {
    return std::ranges::any_of(limit->intervals, [&](const Interval& interval) {
      return Work{interval.amount} * (interval.batch < 0 ? limit->pack : 1) > limit->room();
    });
  });
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    if (!group.follows) {
      Kind& kind =
          kinds_.emplace_back(Kind{.group = g, .begins = std::vector<double>(order_buckets)});
      std::vector<std::vector<int>> choices = all_options(group, relaxed_ways);
      if (choices.empty()) choices.emplace_back();
      for (const std::vector<int>& options : choices)
        steps_ += kind.ways.emplace_back(project, analysis, g, priced_, options).size();
      tables_.resize(std::max(tables_.size(), choices.size()));
    }
    kinds_.back().copies += group.copies();
  }
  ascents_.resize(priced_.size());
  loads_.resize(priced_.size());
  multipliers_.sums.resize(priced_.size());
}

void LagrangianRelaxation::confine(const Windows& windows, Ticks horizon) {
  const int steps = steps_ + count_of(priced_);
  const int most_cells =
      std::clamp(lagrangian_effort / std::max(steps, 1), 1, tuning_.lagrangian_cells);
  // Multipliers keep their meaning only while the cell stays, so it has room for the horizon to
  // grow.
  if (horizon_ < 0 || horizon / multipliers_.cell > 2 * most_cells)
    multipliers_.cell = horizon / most_cells + 1;
  horizon_ = horizon;
  rounds_at_horizon_ = 0;
  multipliers_.cells = static_cast<int>(horizon / multipliers_.cell) + 1;
  for (Kind& kind : kinds_) {
    const int size = project_.groups[kind.group].size();
    kind.earliest.assign(size, far_off);
    kind.latest.assign(size, 0);
    for (int index = 0; index < size * kind.copies; ++index) {
      const int activity = project_.groups[kind.group].first_activity + index;
      kind.earliest[index % size] =
          std::min(kind.earliest[index % size], windows.earliest[activity]);
      kind.latest[index % size] = std::max(kind.latest[index % size], windows.latest[activity]);
    }
  }
  // The start-up and the wind-down keep their prices, and the middle stretches or shrinks.
  for (std::vector<Ascent>& ascents : ascents_) {
    const int growth = multipliers_.cells - count_of(ascents);
    const auto middle = ascents.begin() + std::min(count_of(ascents), multipliers_.cells) / 2;
    if (growth < 0) {
      ascents.erase(middle, middle - growth);
    } else {
      ascents.insert(middle, growth, ascents.empty() ? Ascent{} : Ascent(*middle));
    }
  }
}

void LagrangianRelaxation::expect(Ticks makespan, Ticks value, const Budget& budget) {
  double weights = 1;
  for (const Group& group : project_.groups)
    weights += static_cast<double>(group.weighting.weight) * group.copies();
  // A test looks only at the part of the horizon in which it costs about what tests do.
  steps_ = static_cast<int>(steps_ * std::min(value.real() / weights / (makespan + 1).real(), 1.0));
  multipliers_.value_price = static_cast<std::int64_t>(whole_price / (value + 1).real());
  const Windows windows =
      windows_within(project_, analysis_, trivial_upper_bound(project_), budget);
  if (is_sum() && !windows.empty) confine(windows, makespan);
}

/// Under a horizon only the ratios of the prices count. For a sum, all levels 0 share the price of
/// the expected value among the limits, and no price passes a hundred times that.
Work LagrangianRelaxation::set_prices() {
  double total = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    loads_[c].clear();
    for (const Ascent& ascent : ascents_[c])
      total += loads_[c].emplace_back(std::exp(ascent.level));
  }
  if (is_sum())
    total = std::max(total / 100, static_cast<double>(multipliers_.cells) * count_of(priced_));
  Work supply = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    const Amount room = priced_[c]->room();
    const double scale = whole_price / total / static_cast<double>(room);
    std::vector<std::int64_t>& sums = multipliers_.sums[c];
    sums.assign(1, 0);
    for (const double part : loads_[c])
      sums.push_back(sums.back() + static_cast<std::int64_t>(part * scale));
    supply += Work{sums.back()} * room;
    loads_[c].assign(multipliers_.cells + 1, 0);
  }
  return supply;
}

/// No price is negative, so a test that ends past its window pays at least its own cost there.
std::int64_t LagrangianRelaxation::place(Kind& kind) {
  const WeightAndDue& weighting = project_.groups[kind.group].weighting;
  const double softness = whole_price / project_.tests() / sharpness_;
  Ticks last_end = horizon_;
  std::int64_t least = RelaxedTest::unaffordable;
  if (is_sum()) {
    const Work most = static_cast<Work>(static_cast<double>(kind.paid) * cost_margin + softness);
    if (kind.paid > 0)
      last_end = latest_end(project_.criterion(), weighting, most / multipliers_.value_price + 1,
                            horizon_);
    least = static_cast<std::int64_t>(std::min<Work>(
        cost_of(project_.criterion(), weighting, last_end + 1) * multipliers_.value_price, least));
  }
  const std::int64_t beyond = least;
  for (int way = 0; way < count_of(kind.ways); ++way) {
    kind.ways[way].confine(kind.earliest, kind.latest, last_end, multipliers_.cell);
    least = std::min(least, kind.ways[way].cheapest(multipliers_, tables_[way]));
  }
  if (least == RelaxedTest::unaffordable) return least;
  double total = is_sum() && last_end == horizon_
                     ? std::exp(static_cast<double>(least - beyond) / softness)
                     : 0;
  for (int way = 0; way < count_of(kind.ways); ++way)
    total += kind.ways[way].weigh(least, softness, tables_[way]);
  begins_.assign(multipliers_.cells, 0);
  for (int way = 0; way < count_of(kind.ways) && total > 0; ++way)
    kind.ways[way].spread(multipliers_, kind.copies / total, tables_[way], loads_, begins_);
  for (double& part : kind.begins) part *= 1 - multiplier_rate;
  for (std::size_t cell = 0; cell < begins_.size(); ++cell)
    if (begins_[cell] > 0) kind.begins[cell * order_buckets / begins_.size()] += begins_[cell];
  return kind.paid = least;
}

/// Adam's method (Kingma and Ba), on how far each load is above its room; under a horizon, above
/// the mean that the prices weigh.
void LagrangianRelaxation::ascend() {
  double weighed = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    std::partial_sum(loads_[c].begin(), loads_[c].end(), loads_[c].begin());
    for (int cell = 0; cell < count_of(ascents_[c]); ++cell) {
      weighed += loads_[c][cell] *
                 static_cast<double>(multipliers_.sums[c][cell + 1] - multipliers_.sums[c][cell]);
    }
  }
  const double full = is_sum() ? 1 : weighed / whole_price;
  const double step = multiplier_step / std::sqrt(sharpness_) * (is_sum() ? sum_step : 1);
  const auto depth = static_cast<float>(multiplier_depth);
  float top = -depth;
  for (int c = 0; c < count_of(ascents_); ++c) {
    const auto room = static_cast<double>(priced_[c]->room());
    for (int cell = 0; cell < count_of(ascents_[c]); ++cell) {
      Ascent& ascent = ascents_[c][cell];
      const double excess = loads_[c][cell] / room - full;
      ascent.mean += static_cast<float>(multiplier_rate * (excess - ascent.mean));
      ascent.square += static_cast<float>(multiplier_rate * (excess * excess - ascent.square));
      ascent.level += static_cast<float>(step * ascent.mean / std::sqrt(ascent.square + epsilon));
      top = std::max(top, ascent.level);
    }
  }
  for (std::vector<Ascent>& ascents : ascents_) {
    for (Ascent& ascent : ascents)
      ascent.level = is_sum() ? std::clamp(ascent.level, -depth / 2, depth)
                              : std::max(ascent.level - top, -depth);
  }
}

Work LagrangianRelaxation::surplus(const Budget& budget) {
  Work surplus = -set_prices();
  for (Kind& kind : kinds_) {
    budget.check();
    surplus += Work{place(kind)} * kind.copies;
  }
  constexpr std::int64_t nanoseconds_per_cell = 10;
  budget.charge(nanoseconds_per_cell * multipliers_.cells * (steps_ + 2 * count_of(priced_)));
  ascend();
  return surplus;
}

Ticks LagrangianRelaxation::refute(Ticks lower, Ticks highest, const Budget& budget) {
  if (++rounds_at_horizon_ > lagrangian_patience) wanted_ = (wanted_ + lower) / 2;
  wanted_ = std::clamp(wanted_, lower, std::max(lower, highest));
  if (wanted_ != horizon_) {
    const Windows windows = windows_within(project_, analysis_, wanted_, budget);
    if (windows.empty) return wanted_ + 1;
    confine(windows, wanted_);
  }
  const Work beyond = surplus(budget);
  const double share = std::min(static_cast<double>(beyond) / whole_price, 1.0);
  // Sharper spreads come nearer to the true least cost, and settle more slowly.
  if (share * sharpness_ > -1) sharpness_ = std::min(sharpness_ * sharpening, most_sharpness);
  if (beyond <= 0) return lower;
  stride_ = idle_ <= lagrangian_quick ? stride_ * 2 : stride_ / 2;
  stride_ = std::clamp(stride_, multipliers_.cell, far_off);
  idle_ = 0;
  wanted_ += std::max(horizon_.times(share / 2), stride_);
  return horizon_ + 1;
}

Ticks LagrangianRelaxation::round(Ticks lower, Ticks highest, const Budget& budget) {
  ++idle_;
  if (!is_by_test(project_.criterion())) return refute(lower, highest, budget);
  if (horizon_ < 0) return lower;
  const Work beyond = surplus(budget);
  if (beyond <= best_surplus_) sharpness_ = std::min(sharpness_ * sharpening, most_sharpness);
  best_surplus_ = std::max(best_surplus_, beyond);
  // A bound that is still below the known one counts as gaining, if it rises.
  if (static_cast<double>(beyond - noted_surplus_) * most_sharpness > whole_price) {
    noted_surplus_ = beyond;
    idle_ = 0;
  }
  const Work bound = std::min<Work>(
      divide_up(std::max<Work>(best_surplus_, 0), multipliers_.value_price), limits::value);
  return std::max(lower, Ticks(static_cast<std::int64_t>(bound)));
}

std::vector<int> LagrangianRelaxation::order() const {
  std::vector<std::pair<double, int>> tests;
  for (const Kind& kind : kinds_) {
    const std::vector<double>& parts = kind.begins;
    const int copies = kind.copies;
    const double each = std::accumulate(parts.begin(), parts.end(), 0.0) / copies;
    double before = 0;
    for (int copy = 0, part = 0; copy < copies; ++copy) {
      const double wanted = (2 * copy + 1) * each / 2;
      while (part + 1 < count_of(parts) && before + parts[part] <= wanted) before += parts[part++];
      tests.emplace_back(part + (parts[part] > 0 ? (wanted - before) / parts[part] : 0),
                         kind.group);
    }
  }
  std::ranges::sort(tests);
  std::vector<int> groups;
  groups.reserve(tests.size());
  for (const auto& [time, group] : tests) groups.push_back(group);
  return groups;
}

}  // namespace samsp
