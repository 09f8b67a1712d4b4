// The revised simplex method for one small programme: cover each row's need with as little of the
// given sets as possible. The caller supplies the sets one at a time. No result depends on its
// being exact.
#pragma once

#include <vector>

namespace samsp {

class Covering {
 public:
  /// Starts with each row covered by a set of its own.
  explicit Covering(const std::vector<double>& needs);

  /// The dual values. A set is worth entering if its rows' prices add up to more than 1.
  std::vector<double> prices() const;
  /// A set, as how many times it covers each row.
  void enter(const std::vector<int>& counts) { pivot({counts.begin(), counts.end()}, 1); }
  /// Lets a row of negative price be covered more than it needs. False if there is none.
  bool drop_surplus();

 private:
  void pivot(const std::vector<double>& column, double cost);

  std::vector<std::vector<double>> inverse_;
  std::vector<double> values_;
  std::vector<double> costs_;
};

}  // namespace samsp
