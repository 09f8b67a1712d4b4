#include "bounds/covering.hpp"

#include <algorithm>
#include <numeric>

#include "support/numbers.hpp"

namespace samsp {

constexpr double simplex_tolerance = 1e-7;

Covering::Covering(const std::vector<double>& needs)
    : inverse_(needs.size(), std::vector<double>(needs.size())),
      values_(needs),
      costs_(needs.size(), 1) {
  for (int row = 0; row < count_of(needs); ++row) {
    inverse_[row][row] = 1;
    // Whole needs make ties, on which the method can cycle.
    values_[row] += 1e-6 * (row + 1);
  }
}

std::vector<double> Covering::prices() const {
  std::vector<double> prices(values_.size());
  for (int i = 0; i < count_of(values_); ++i) {
    for (int row = 0; row < count_of(values_); ++row) prices[row] += costs_[i] * inverse_[i][row];
  }
  return prices;
}

bool Covering::drop_surplus() {
  const std::vector<double> dual = prices();
  const auto lowest = std::ranges::min_element(dual);
  if (*lowest > -simplex_tolerance) return false;
  std::vector<double> column(values_.size());
  column[lowest - dual.begin()] = -1;
  pivot(column, 0);
  return true;
}

void Covering::pivot(const std::vector<double>& column, double cost) {
  const int rows = count_of(values_);
  std::vector<double> rate(rows);
  int leaving = -1;
  for (int i = 0; i < rows; ++i) {
    rate[i] = std::inner_product(column.begin(), column.end(), inverse_[i].begin(), 0.0);
    if (rate[i] < simplex_tolerance) continue;
    if (leaving < 0 || values_[i] / rate[i] < values_[leaving] / rate[leaving]) leaving = i;
  }
  if (leaving < 0) return;
  for (double& entry : inverse_[leaving]) entry /= rate[leaving];
  values_[leaving] /= rate[leaving];
  costs_[leaving] = cost;
  for (int i = 0; i < rows; ++i) {
    if (i == leaving) continue;
    for (int row = 0; row < rows; ++row) inverse_[i][row] -= rate[i] * inverse_[leaving][row];
    values_[i] -= rate[i] * values_[leaving];
  }
}

}  // namespace samsp
