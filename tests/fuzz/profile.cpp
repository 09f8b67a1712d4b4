#include "solver/profile.hpp"

#include "fuzz/scratch.hpp"

/// The arguments are only put together; no program is started.
void samsp::fuzz::parse(std::string_view bytes) {
  const Profile profile = parse_profile(bytes, "fuzz.profile");
  solver_arguments(profile, "query.smt2", 1, {"--extra"});
  if (profile.incremental_arguments) solver_arguments(profile, std::nullopt, 1, {});
}
