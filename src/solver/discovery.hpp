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

/// By a profile's name or file, or a program's name or path. With `:defaults` after any of these,
/// it runs without the tuned arguments, and with `:tuned` with them. Throws `SolverError` if it is
/// not installed, and `InputError` for a bad profile.
Solver find_solver(const std::string& name);

/// Of a file, or of the program that a bare name finds. Empty if that cannot be read.
std::string code_hash(const std::filesystem::path& name);

/// Eight hexadecimal digits that differ between two builds, or two ways to call one. They are of
/// the arguments, the version, and the content of the program and of files that arguments name.
std::string solver_identity(const Solver& solver, const Words& extra_arguments);

/// What earlier releases have stored in its place. It is of the program's path and the arguments.
std::string identity_by_path(const Solver& solver, const Words& extra_arguments);

/// The first line that the solver prints about itself, or empty. It costs a process.
std::string solver_version(const Solver& solver);

}  // namespace samsp
