#include "heuristic/modal/budgets.hpp"

#include <algorithm>

namespace samsp::modal {

Budgets::Budgets(const Project& project, const Analysis& analysis) {
  Account overloads;
  for (const Cumulative& cumulative : analysis.modal) {
    Account account{cumulative.capacity};
    double total = 0;
    for (const Interval& interval : cumulative.intervals) {
      if (interval.guard.always() && !interval.end)
        account.room -= interval.amount * project.groups[interval.group].copies();
      if (interval.guard.always()) continue;
      if (interval.end) {
        if (interval.amount > cumulative.capacity) overloads.costs.emplace_back(interval.guard, 1);
        continue;
      }
      account.costs.emplace_back(interval.guard, interval.amount);
      total += static_cast<double>(interval.amount);
    }
    if (account.costs.empty()) continue;
    account.unit = total / count_of(account.costs);
    accounts_.push_back(std::move(account));
  }
  accounts_.push_back(std::move(overloads));
}

double Budgets::excess(const std::vector<int>& options) const {
  double excess = 0;
  for (const Account& account : accounts_) {
    Amount spent = 0;
    for (const auto& [guard, amount] : account.costs)
      spent += (options[guard.decision] == guard.option) != guard.negated ? amount : 0;
    excess += static_cast<double>(std::max<Amount>(spent - account.room, 0)) / account.unit;
  }
  return excess;
}

}  // namespace samsp::modal
