// Controls that recur, and refills as needed. Both become ordinary tests before any search.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace samsp {

/// Releases each entry with `every` again, up to the last release of the others. Throws
/// `InputError`.
void repeat_recurring_tests(Instance& instance);

/// A test that `add_refills` adds, or one just like it.
bool is_refill(const Instance& instance, const Tests& tests);

/// How far a storage that is refilled is from running short, as tests take their turns. It counts
/// each test's greatest possible use, and each refill's least gain. A bin that its refill empties
/// runs short of room.
class Stocks {
 public:
  /// Throws `InputError` for a refill that may not fit when the stock is too low for a test.
  explicit Stocks(const Instance& instance);

  void add(int type, Amount count = 1);
  /// The type of a refill that is needed for so many more tests of this type, or -1.
  int refill_for(int type, Amount count = 1) const;

 private:
  struct Stock {
    int refill = 0;
    Work spare = 0;
    /// By type.
    std::vector<Amount> uses;
  };

  std::vector<Stock> stocks_;
};

/// The type of each refill that the workload lacks.
std::vector<int> missing_refills(const Instance& instance);

/// Adds one of each type, with weight 0 and release 0.
void add_refills(Instance& instance, const std::vector<int>& types);

}  // namespace samsp
