// What one design of a sweep shows about another.
//
// A design has the *room* of another if none of its capacities is smaller, and nothing else in the
// two instances differs. Every schedule of the other is then valid for it, and its lower bound
// holds for the other. The instances are compared as they are loaded, so a parameter that sets a
// capacity counts as one, and a parameter that also moves a level or a time does not.
#pragma once

#include "tools/sweep/sweep.hpp"

namespace samsp {

class Rooms {
 public:
  explicit Rooms(const std::vector<SweepRun>& runs);

  bool has_room_of(int run, int other) const;

 private:
  /// By run: a number for all but the capacities, which is -1 where it shares nothing; and those.
  std::vector<int> rests_;
  std::vector<std::vector<Amount>> capacities_;
};

/// Takes the other's schedule, if it is better and passes the checker.
void learn_schedule(const Instance& instance, Result& result, const Result& known);
/// The other's bound, or its proof that there is no schedule, holds here too.
void learn_bound(Result& result, const Result& known);

/// Gives each result the best schedule of the designs whose room it has, and the best bound of
/// those that have its room. So more room never shows as worse.
void share_results(Sweep& sweep);

}  // namespace samsp
