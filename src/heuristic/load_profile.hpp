// A cumulative's load over time, as a step function. Its size does not depend on the horizon.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "model/ticks.hpp"

namespace samsp {

constexpr Ticks forever{std::numeric_limits<std::int64_t>::max() / 2};

class LoadProfile {
 public:
  explicit LoadProfile(Amount load) : plateaus_{{0, load}} {}

  /// Over [from, to), where `to` may be `forever`.
  void add(Ticks from, Ticks to, Amount amount);

  /// The end of the last stretch that meets [from, to) and has a load above `most`.
  std::optional<Ticks> excess_until(Ticks from, Ticks to, Amount most) const;

 private:
  struct Plateau {
    Ticks from = 0;
    Amount load = 0;
  };

  std::size_t plateau_at(Ticks time) const;
  std::size_t split_at(Ticks time);

  std::vector<Plateau> plateaus_;
};

}  // namespace samsp
