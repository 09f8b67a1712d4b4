// A facility's load over time, as a step function. Its size does not depend on the horizon.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

constexpr Time forever = std::numeric_limits<Time>::max() / 2;

class LoadProfile {
 public:
  explicit LoadProfile(Amount load) : steps_{{0, load}} {}

  /// Over [from, to), where `to` may be `forever`.
  void add(Time from, Time to, Amount amount);

  /// The end of the last stretch that meets [from, to) and has a load above `most`.
  std::optional<Time> excess_until(Time from, Time to, Amount most) const;

 private:
  struct Step {
    Time from = 0;
    Amount load = 0;
  };

  std::size_t step_at(Time time) const;
  std::size_t split_at(Time time);

  std::vector<Step> steps_;
};

}  // namespace samsp
