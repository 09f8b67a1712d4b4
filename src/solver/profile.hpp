// How one solver is run. The format is described in docs/guides/solvers.md.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace samsp {

using Words = std::vector<std::string>;

/// The defaults suit any SMT-LIB solver that reads the file it is given.
struct Profile {
  std::string name;
  std::string program;
  /// Unless a solver is named, the installed one of lowest rank is used.
  int rank = 100;
  Words file_arguments = {"{{file}}"};
  /// Absent if the solver cannot hold a session on its standard input.
  std::optional<Words> incremental_arguments;
  /// Empty if the seed goes into the script.
  Words seed_arguments;
  /// Empty if the solver cannot tell its version.
  Words version_arguments;
  /// The solver is faster if a file, or a session, names the narrowest logic that holds it.
  bool narrowest_in_files = false;
  bool narrowest_in_sessions = false;
  /// Those of the arguments that only suit it to samsp's queries.
  Words tuned_arguments;
  /// Stands for the seed 0, if the solver refuses that.
  int seed_for_zero = 0;
};

/// The bytes may be in any common encoding. The name defaults to the stem of `file`, and a relative
/// path as the program starts from its folder. Throws `InputError` with file, line and cause.
Profile parse_profile(std::string_view bytes, const std::filesystem::path& file);

Profile read_profile(const std::filesystem::path& file);

/// Without its tuned arguments.
Profile with_own_defaults(Profile profile);

/// The standard option, for a solver that takes no seed as an argument. The others must not see
/// it: cvc5 refuses it.
std::string seed_preamble(const Profile& profile, std::optional<std::int64_t> seed);

/// The arguments to solve `file`, or without one to hold a session.
Words solver_arguments(const Profile& profile, const std::optional<std::filesystem::path>& file,
                       std::optional<std::int64_t> seed, const Words& extra);

}  // namespace samsp
