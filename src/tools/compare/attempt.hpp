// One solver on one file.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formula/script.hpp"
#include "solver/discovery.hpp"
#include "solver/portfolio.hpp"
#include "support/budget.hpp"

namespace samsp {

struct Attempt {
  enum class Outcome { solved, wrong, unknown, timeout, failed };

  Outcome outcome = Outcome::unknown;
  double seconds = 0;
  /// Why it is wrong, or how it failed.
  std::string reason;
  /// By check, as far as it came.
  std::vector<Verdict> answers;
  /// The checks whose models were found to hold, from 0.
  std::vector<int> checked_models;
  /// An earlier release has not stored it.
  std::optional<double> processor_seconds;
  /// The name of the script among the kept files, if they are kept.
  std::string kept;
  /// If it was traced: all that the solver has run and loaded, each with its `code_hash` once the
  /// run is stored.
  std::map<std::string, std::string> loaded;
};

const char* name_of(Attempt::Outcome outcome);

struct AttemptLimits {
  std::optional<double> seconds;
  std::optional<std::int64_t> bytes;
};

struct AttemptSetup {
  const Solver& solver;
  const SolverOptions& options;
  const AttemptLimits& limits;
  Workspace& workspace;
  bool is_traced = false;
};

/// Times the solver on the checks alone, and asks for models in a second run. `file` is the user's.
/// Whatever the solver does is an outcome. Throws `Stopped` on an interrupt.
Attempt attempt(const AttemptSetup& setup, const Script& script, const std::filesystem::path& file);

}  // namespace samsp
