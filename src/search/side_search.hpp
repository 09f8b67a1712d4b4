// A short search on another instance, whose schedule helps with this one.
#pragma once

#include <optional>

#include "search/oracle.hpp"

namespace samsp {

/// Preprocessing may take long, so a schedule comes first, where a rule gives one.
void offer_first_schedule(const Instance& instance, const Tuning& tuning, Bounds& bounds,
                          std::uint64_t seed, const Budget& budget);

struct SideSearch {
  double seconds = 0;
  bool first_will_do = false;
  /// A schedule to begin from.
  std::optional<Schedule> start;
};

/// The best schedule of the other instance that one core finds, with the oracle's solvers and
/// options. Its queries are listed in the oracle's run, and prove nothing there.
std::optional<Schedule> search_aside(const Oracle& oracle, const Instance& instance,
                                     const SideSearch& search);

}  // namespace samsp
