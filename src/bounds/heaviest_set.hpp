// The heaviest set of intervals that can be under way together, by branch and bound.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

/// Intervals that are alike in what they take.
struct Item {
  /// The index of a capacity, and the amount.
  std::vector<std::pair<int, Amount>> takes;
  int count = 0;
  /// A bit for each item that it may overlap, itself included.
  std::uint64_t fellows = 0;
};

constexpr int most_items = 64;

class HeaviestSet {
 public:
  struct Set {
    Amount weight = 0;
    /// By item.
    std::vector<int> counts;
  };

  HeaviestSet(std::vector<Item> items, std::vector<Amount> capacities, std::int64_t effort)
      : items_(std::move(items)), free_(std::move(capacities)), effort_(effort) {}

  /// Empty once the effort, which all calls share, is used up.
  std::optional<Set> find(const std::vector<Amount>& weights);

 private:
  /// How many more of an item fit.
  int room_for(int item) const;
  void take(int item, int count);
  void branch(std::uint64_t open);

  std::vector<Item> items_;
  std::vector<Amount> free_;
  std::int64_t effort_;
  std::vector<Amount> weights_;
  Set chosen_;
  Set best_;
};

}  // namespace samsp
