// What a solver is made of: the programs, scripts and shared libraries that it runs and loads.
#pragma once

#include <string>

#include "solver/discovery.hpp"

namespace samsp {

struct Build {
  /// Of their contents, wherever they lie.
  std::string hash;
  std::filesystem::file_time_type last_change = std::filesystem::file_time_type::min();
};

/// Runs the solver on a tiny query, for a second at most, and watches it as a debugger would. Where
/// the system forbids that, it finds nothing.
Build build_of(const Solver& solver, const Words& extra_arguments);

}  // namespace samsp
