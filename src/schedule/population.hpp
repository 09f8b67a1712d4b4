// The schedules that a genetic search breeds from. They are kept unlike each other, and when they
// stop improving, a larger population takes their place.
#pragma once

#include "model/project.hpp"
#include "support/random.hpp"

namespace samsp {

class Population {
 public:
  Population();

  /// A two-point crossover in time: one member's beginning and end, and another's order and modes
  /// between them. Its starts are only keys to sort by. Nothing if a new member is due.
  std::optional<Solution> child(Random& random);
  /// It displaces near copies that cost as much or more, and yields to one that costs less.
  void offer(const Solution& schedule, double cost);

 private:
  struct Member {
    Solution schedule;
    double cost = 0;
  };

  /// The cheapest first.
  std::vector<Member> members_;
  int size_;
  /// Children since the last that was the cheapest.
  std::int64_t idle_ = 0;
};

}  // namespace samsp
