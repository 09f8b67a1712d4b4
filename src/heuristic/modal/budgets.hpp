// What a choice of modes spends of the storages that nothing vacates.
#pragma once

#include <vector>

#include "temporal/analysis.hpp"

namespace samsp::modal {

class Budgets {
 public:
  Budgets(const Project& project, const Analysis& analysis);

  /// By how much the options exceed the budgets. Each counts in its mean difference between two
  /// options, and an option that alone overloads a resource as one such difference.
  double excess(const std::vector<int>& options) const;

 private:
  struct Account {
    Amount room = 0;
    double unit = 1;
    std::vector<std::pair<Guard, Amount>> costs;
  };

  std::vector<Account> accounts_;
};

}  // namespace samsp::modal
