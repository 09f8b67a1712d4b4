#include "presolve/amounts.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <map>
#include <numeric>

namespace samsp {
namespace {

/// Operations that the search for a fullest load may take.
constexpr int fullest_load_effort = 50'000'000;

/// How many intervals, copies included, have each amount.
using AmountCounts = std::map<Amount, Amount>;

/// How many fit if they are taken in this order.
template <class Iterator>
Amount count_that_fits(Iterator first, Iterator last, Amount capacity) {
  Amount count = 0;
  for (; first != last; ++first) {
    const auto [amount, copies] = *first;
    const Amount taken = std::min(copies, capacity / amount);
    count += taken;
    capacity -= taken * amount;
    if (taken < copies) break;
  }
  return count;
}

/// The largest sum of amounts within the capacity; or the capacity, if that is dear to find.
Amount fullest_load(const AmountCounts& tally, Amount capacity) {
  if (Work{capacity} * count_of(tally) > fullest_load_effort) return capacity;
  boost::dynamic_bitset<> sums(capacity + 1, 1);
  for (auto [amount, copies] : tally) {
    copies = std::min(copies, capacity / amount);
    for (Amount lot = 1; copies > 0; copies -= lot, lot = std::min(2 * lot, copies))
      sums |= sums << lot * amount;
  }
  while (!sums[capacity]) --capacity;
  return capacity;
}

}  // namespace

void tighten_amounts(const Project& project, Cumulative& cumulative) {
  const Amount capacity = cumulative.capacity;
  if (cumulative.pack > 1 || capacity <= 1) return;
  AmountCounts shared;
  for (const Interval& interval : cumulative.intervals)
    shared[interval.amount] += project.groups[interval.group].copies();
  // An amount that fits beside no other may as well take all.
  while (!shared.empty() && shared.begin()->first + shared.rbegin()->first > capacity)
    shared.erase(shared.rbegin()->first);

  const Amount most = count_that_fits(shared.begin(), shared.end(), capacity);
  const bool only_counts = most == count_that_fits(shared.rbegin(), shared.rend(), capacity);
  Amount divisor = 0;
  for (const auto& [amount, copies] : shared) divisor = std::gcd(divisor, amount);
  AmountCounts divided;
  for (const auto& [amount, copies] : shared) divided[amount / divisor] = copies;
  cumulative.capacity =
      only_counts ? std::max<Amount>(most, 1) : fullest_load(divided, capacity / divisor);
  for (Interval& interval : cumulative.intervals) {
    if (shared.contains(interval.amount)) {
      interval.amount = only_counts ? 1 : interval.amount / divisor;
    } else {
      interval.amount = cumulative.capacity + (interval.amount > capacity ? 1 : 0);
    }
  }
  cumulative.restated = cumulative.capacity != capacity;
}

}  // namespace samsp
