// Finds profiles and the programs that they name.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "solver/profile.hpp"

namespace samsp {

struct Solver {
  Profile profile;
  /// Absolute. Empty if the program is not installed.
  std::filesystem::path program;

  bool installed() const { return !program.empty(); }
};

/// The built-in profiles, the checkout's and the user's, best first.
std::vector<Solver> known_solvers();

/// Those of `known_solvers` that are installed. Throws `SolverError` if there is none.
std::vector<Solver> installed_solvers();

/// By a profile's name or file, or a program's name or path. Throws `SolverError` if it is not
/// installed, and `InputError` for a bad profile.
Solver find_solver(const std::string& name);

/// Eight hexadecimal digits that differ between two programs, or two ways to call one.
std::string solver_identity(const Solver& solver, const Words& extra_arguments);

/// The first line that the solver prints about itself, or empty. It costs a process.
std::string solver_version(const Solver& solver);

}  // namespace samsp
