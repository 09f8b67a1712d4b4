// A short search on another instance, whose schedule helps with this one.
#pragma once

#include <optional>

#include "model/limits.hpp"
#include "search/oracle.hpp"

namespace samsp {

struct SideSearch {
  double seconds = 0;
  /// Only values up to this are of use.
  Time most = limits::value;
  bool first_will_do = false;
};

/// The best schedule of the other instance that one core finds, with the oracle's solvers and
/// options. Its queries are listed in the oracle's run, and prove nothing there.
std::optional<Schedule> search_aside(const Oracle& oracle, const Instance& instance,
                                     const SideSearch& search);

}  // namespace samsp
