// A small competition of solvers, on anyone's files.
#pragma once

#include <filesystem>
#include <functional>

#include "campaign/shard.hpp"
#include "tools/compare/attempt.hpp"

namespace samsp {

struct CompareOptions {
  /// With no solver named, all that are installed.
  SolverOptions solver;
  /// For each run.
  AttemptLimits limits;
  int jobs = 1;
  /// Where each run is stored as it ends, and looked for before it is made.
  std::optional<std::filesystem::path> folder;
  Shard shard;
  /// Make no run, and give those that are stored.
  bool only_stored = false;
};

struct ComparedRun {
  /// Into the comparison's lists.
  int file = 0;
  int solver = 0;
  Attempt attempt;
  bool resumed = false;
};

struct Comparison {
  std::vector<std::string> files;
  std::vector<std::string> solvers;
  /// Those of the shard that have ended, by file and then by solver.
  std::vector<ComparedRun> runs;
  int planned = 0;
  std::optional<double> time_limit;
};

/// Runs each solver on each `.smt2` file under the paths. `ended` is called for one run at a time,
/// from any thread, with the comparison so far. An interrupt gives the runs that have ended. Throws
/// `InputError` for a file that is no script, and `SolverError` for a missing solver.
Comparison compare(const std::vector<std::filesystem::path>& paths, const CompareOptions& options,
                   const std::function<void(const Comparison&, const ComparedRun&)>& ended = {});

}  // namespace samsp
