#include "bounds/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/tuning.hpp"

namespace samsp {
namespace {

/// The price of all the room. No interval weighs more than its room, so none costs more than this,
/// and the two million that a test may have add up within 64 bits.
constexpr double whole_price = 1e11;

/// Of the histogram of each group's beginnings.
constexpr int order_buckets = 256;
/// Keeps the step of Adam's method from dividing by 0.
constexpr double epsilon = 1e-4;

}  // namespace

LagrangianRelaxation::LagrangianRelaxation(const Project& project, const Analysis& analysis)
    : project_(project),
      analysis_(analysis),
      tuning_(*project.tuning),
      sharpness_(tuning_.sharpness),
      ascents_(analysis.cumulatives.size()),
      loads_(analysis.cumulatives.size()),
      begins_(project.groups.size(), std::vector<double>(order_buckets)) {
  for (const Cumulative& cumulative : analysis.cumulatives) {
    priced_.push_back(std::ranges::all_of(cumulative.intervals, [&](const Interval& interval) {
      return Work{interval.amount} * (interval.batch < 0 ? cumulative.pack : 1) <=
             cumulative.room();
    }));
  }
  for (int g = 0; g < count_of(project.groups); ++g)
    steps_ += tests_.emplace_back(project, analysis, g, priced_).size();
  steps_ += count_of(priced_);
  multipliers_.sums.resize(priced_.size());
}

bool LagrangianRelaxation::aim_at(Ticks horizon, const Budget& budget) {
  if (horizon == horizon_) return true;
  const Windows windows = windows_within(project_, analysis_, horizon, budget);
  if (windows.empty) return false;
  const int most_cells =
      std::clamp(tuning_.lagrangian_effort / std::max(steps_, 1), 1, tuning_.lagrangian_cells);
  // Multipliers keep their meaning only while the cell stays, so it has room for the horizon to
  // grow.
  if (horizon_ < 0 || horizon / multipliers_.cell > 2 * most_cells)
    multipliers_.cell = horizon / most_cells + 1;
  horizon_ = horizon;
  rounds_at_horizon_ = 0;
  multipliers_.cells = static_cast<int>(horizon / multipliers_.cell) + 1;
  for (RelaxedTest& test : tests_) test.confine(windows, multipliers_.cell);
  for (int c = 0; c < count_of(ascents_); ++c) {
    if (!priced_[c]) continue;
    // The start-up and the wind-down keep their prices, and the middle stretches or shrinks.
    std::vector<Ascent>& ascents = ascents_[c];
    const int growth = multipliers_.cells - count_of(ascents);
    const auto middle = ascents.begin() + std::min(count_of(ascents), multipliers_.cells) / 2;
    if (growth < 0) {
      ascents.erase(middle, middle - growth);
    } else {
      ascents.insert(middle, growth, ascents.empty() ? Ascent{} : Ascent(*middle));
    }
  }
  return true;
}

Work LagrangianRelaxation::set_prices() {
  double total = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    loads_[c].clear();
    for (const Ascent& ascent : ascents_[c])
      total += loads_[c].emplace_back(std::exp(ascent.level));
  }
  Work supply = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    if (!priced_[c]) continue;
    const Amount room = analysis_.cumulatives[c].room();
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

Work LagrangianRelaxation::place_tests(const Budget& budget) {
  const double softness = whole_price / project_.tests() / sharpness_;
  Work paid = 0;
  std::vector<double> begins;
  for (int g = 0; g < count_of(tests_); ++g) {
    budget.check();
    const std::int64_t least = tests_[g].cheapest(multipliers_, tables_);
    paid += Work{least} * project_.groups[g].copies();
    begins.assign(multipliers_.cells, 0);
    tests_[g].spread(multipliers_, least, softness, tables_, loads_, begins);
    for (double& part : begins_[g]) part *= 1 - tuning_.multiplier_rate;
    for (std::size_t cell = 0; cell < begins.size(); ++cell)
      if (begins[cell] > 0) begins_[g][cell * begins_[g].size() / begins.size()] += begins[cell];
  }
  return paid;
}

/// Adam's method (Kingma and Ba), on how far each load is above the mean that the prices weigh.
void LagrangianRelaxation::ascend() {
  double weighed = 0;
  for (int c = 0; c < count_of(ascents_); ++c) {
    std::partial_sum(loads_[c].begin(), loads_[c].end(), loads_[c].begin());
    for (int cell = 0; cell < count_of(ascents_[c]); ++cell) {
      weighed += loads_[c][cell] *
                 static_cast<double>(multipliers_.sums[c][cell + 1] - multipliers_.sums[c][cell]);
    }
  }
  const double step = tuning_.multiplier_step / std::sqrt(sharpness_);
  float top = -static_cast<float>(tuning_.multiplier_depth);
  for (int c = 0; c < count_of(ascents_); ++c) {
    const auto room = static_cast<double>(analysis_.cumulatives[c].room());
    for (int cell = 0; cell < count_of(ascents_[c]); ++cell) {
      Ascent& ascent = ascents_[c][cell];
      const double excess = loads_[c][cell] / room - weighed / whole_price;
      ascent.mean += static_cast<float>(tuning_.multiplier_rate * (excess - ascent.mean));
      ascent.square +=
          static_cast<float>(tuning_.multiplier_rate * (excess * excess - ascent.square));
      ascent.level += static_cast<float>(step * ascent.mean / std::sqrt(ascent.square + epsilon));
      top = std::max(top, ascent.level);
    }
  }
  for (std::vector<Ascent>& ascents : ascents_) {
    for (Ascent& ascent : ascents)
      ascent.level = std::max(ascent.level - top, -static_cast<float>(tuning_.multiplier_depth));
  }
}

Ticks LagrangianRelaxation::round(Ticks lower, Ticks highest, const Budget& budget) {
  if (++rounds_at_horizon_ > tuning_.lagrangian_patience) wanted_ = (wanted_ + lower) / 2;
  wanted_ = std::clamp(wanted_, lower, std::max(lower, highest));
  if (!aim_at(wanted_, budget)) return wanted_ + 1;
  const Work supply = set_prices();
  const Work paid = place_tests(budget);
  ascend();
  ++idle_;
  const double surplus = std::min(static_cast<double>(paid - supply) / whole_price, 1.0);
  // Sharper spreads come nearer to the true least cost, and settle more slowly.
  if (surplus * sharpness_ > -1)
    sharpness_ = std::min(sharpness_ * tuning_.sharpening, tuning_.most_sharpness);
  if (paid <= supply) return lower;
  stride_ = idle_ <= tuning_.lagrangian_quick ? stride_ * 2 : stride_ / 2;
  stride_ = std::clamp(stride_, multipliers_.cell, far_off);
  idle_ = 0;
  wanted_ += std::max(horizon_.times(surplus / 2), stride_);
  return horizon_ + 1;
}

std::vector<int> LagrangianRelaxation::order() const {
  std::vector<std::pair<double, int>> tests;
  for (int g = 0; g < count_of(begins_); ++g) {
    const std::vector<double>& parts = begins_[g];
    const int copies = project_.groups[g].copies();
    const double each = std::accumulate(parts.begin(), parts.end(), 0.0) / copies;
    double before = 0;
    for (int copy = 0, part = 0; copy < copies; ++copy) {
      const double wanted = (2 * copy + 1) * each / 2;
      while (part + 1 < count_of(parts) && before + parts[part] <= wanted) before += parts[part++];
      tests.emplace_back(part + (parts[part] > 0 ? (wanted - before) / parts[part] : 0), g);
    }
  }
  std::ranges::sort(tests);
  std::vector<int> groups;
  groups.reserve(tests.size());
  for (const auto& [time, group] : tests) groups.push_back(group);
  return groups;
}

}  // namespace samsp
