#include "schedule/mode_budgets.hpp"

namespace samsp {

ModeBudgets::ModeBudgets(const Project& project, const Analysis& analysis) {
  const auto budgets = std::ranges::count_if(analysis.modal, is_budget);
  for (const Group& group : project.groups) {
    for (const int step : group.decisions)
      needs_.emplace_back(group.steps[step].modes.size(), std::vector<Amount>(budgets + 1));
  }
  for (const Cumulative& limit : analysis.modal) {
    const bool is_spent = is_budget(limit);
    Amount room = limit.capacity;
    Amount largest = 1;
    for (const Interval& each : limit.intervals) {
      if (each.guard.always()) room -= each.amount * project.groups[each.group].copies();
      if (each.guard.always() || each.guard.negated) continue;
      std::vector<Amount>& needs = needs_[each.guard.decision][each.guard.option];
      if (is_spent) needs[rooms_.size()] += each.amount;
      if (each.length > 0 && limit.kind == Cumulative::Kind::resource &&
          each.amount > limit.capacity)
        ++needs.back();
      largest = std::max(largest, each.amount);
    }
    if (!is_spent) continue;
    rooms_.push_back(room);
    usual_amounts_.push_back(static_cast<double>(largest));
  }
  rooms_.push_back(0);
  usual_amounts_.push_back(1);
}

double ModeBudgets::repair(std::vector<int>& options, int kept, Random& random) const {
  std::vector<Amount> left = rooms_;
  const auto spend = [&](int decision, int sign) {
    double excess = 0;
    for (int budget = 0; budget < count_of(left); ++budget) {
      left[budget] -= sign * needs_[decision][options[decision]][budget];
      excess += static_cast<double>(std::max<Amount>(-left[budget], 0)) / usual_amounts_[budget];
    }
    return excess;
  };
  const auto change = [&](int decision, int option) {
    spend(decision, -1);
    options[decision] = option;
    return spend(decision, 1);
  };
  double excess = 0;
  for (int decision = 0; decision < count_of(options); ++decision) excess = spend(decision, 1);
  for (int tries = 0; excess > 0 && tries < count_of(options); ++tries) {
    const int decision = random.below(count_of(options));
    if (decision == kept) continue;
    const int old = options[decision];
    const double changed = change(decision, random.below(count_of(needs_[decision])));
    excess = changed < excess ? changed : change(decision, old);
  }
  return excess;
}

}  // namespace samsp
