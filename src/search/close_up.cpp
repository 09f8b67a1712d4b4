#include "search/close_up.hpp"

#include <algorithm>

#include "check/checker.hpp"

namespace samsp {

void close_up(const Instance& instance, Schedule& cycle, const Budget& budget) {
  for (auto& copies : cycle.starts) {
    for (std::vector<Time>& starts : copies) {
      for (const Time& cut : starts) {
        for (Time shift = cut / cycle.period * cycle.period; shift > 0 && !budget.spent();) {
          constexpr int checking_nanoseconds = 100'000;
          budget.charge(checking_nanoseconds);
          const std::vector<Time> old = starts;
          const Time from = cut;
          for (Time& start : starts) start -= start >= from ? shift : 0;
          if (!check_schedule(instance, cycle).valid()) std::ranges::copy(old, starts.begin());
          shift = std::min(shift / 2, cut) / cycle.period * cycle.period;
        }
      }
    }
  }
}

}  // namespace samsp
