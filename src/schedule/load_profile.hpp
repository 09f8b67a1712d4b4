// A cumulative's load over time, as a step function. Its size does not depend on the horizon.
#pragma once

#include <limits>
#include <vector>

#include "model/ticks.hpp"

namespace samsp {

constexpr Ticks forever{std::numeric_limits<std::int64_t>::max() / 4};

/// It begins at 0 everywhere. The end of a stretch may be `forever`, or later.
class LoadProfile {
 public:
  /// Over [from, to).
  void add(Ticks from, Ticks to, Amount amount);
  /// Makes the profile smaller. No later call may name an earlier time.
  void forget_before(Ticks time);

  /// The first time from `from` on with a load above `most`, or `to` if that is sooner.
  Ticks excess_from(Ticks from, Ticks to, Amount most) const;
  /// The first time from `from` on after which the load is at most `most`, for `length` and at
  /// least until `to`. It may be `forever`.
  Ticks first_fit(Ticks from, Ticks to, Ticks length, Amount most) const;
  /// Since when the load has been what it is at `time`.
  Ticks level_since(Ticks time) const { return plateaus_[plateau_at(time)].from; }

 private:
  struct Plateau {
    Ticks from = 0;
    Amount load = 0;
  };

  std::size_t plateau_at(Ticks time) const;
  /// Makes a plateau begin at a time within plateau `at`, and returns it.
  std::size_t split(std::size_t at, Ticks time);

  /// The last begins at `forever`, and stops every scan.
  std::vector<Plateau> plateaus_{{-forever, 0}, {forever, 0}};
};

}  // namespace samsp
