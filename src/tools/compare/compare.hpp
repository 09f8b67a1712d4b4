// A small competition of solvers, on anyone's files.
#pragma once

#include <filesystem>
#include <functional>

#include "campaign/shard.hpp"
#include "tools/compare/attempt.hpp"
#include "tools/compare/script_files.hpp"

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
  /// Another solver contradicts it, and neither the file's status nor a model says who is right.
  bool is_disputed = false;
};

struct ComparedFile {
  std::string path;
  bool is_incremental = false;
  std::vector<Verdict> statuses;
  /// Some run on it is, so it counts for nobody.
  bool is_disputed = false;
};

struct ComparedSolver {
  std::string name;
  std::string version;
  std::string program;
  /// With FILE for the file, and for an incremental file if the solver has that mode.
  Words arguments;
  std::optional<Words> incremental_arguments;
  /// Those of them by which samsp departs from the solver's own defaults.
  Words tuned_arguments;
  bool has_extra_arguments = false;
};

/// It is no script with a check.
struct SkippedFile {
  std::string path;
  /// It names the file, and perhaps a line.
  std::string reason;
};

struct Comparison {
  std::vector<ComparedFile> files;
  std::vector<ComparedSolver> solvers;
  std::vector<SkippedFile> skipped;
  /// Files under the paths that are not named as scripts are.
  std::vector<std::string> ignored;
  /// Those of the shard that have ended, by file and then by solver.
  std::vector<ComparedRun> runs;
  int planned = 0;
  std::optional<double> time_limit;
};

/// The files under the paths, without those that the comparison writes.
ScriptFiles files_to_compare(const std::vector<std::filesystem::path>& paths,
                             const CompareOptions& options);

/// Runs each solver on each script, with its own defaults unless its name ends in `:tuned`. `ended`
/// is called for one run at a time, from any thread, with the comparison so far. An interrupt gives
/// the runs that have ended. Throws `InputError` if no file is a script, and `SolverError` for a
/// missing solver.
Comparison compare(const ScriptFiles& files, const CompareOptions& options,
                   const std::function<void(const Comparison&, const ComparedRun&)>& ended = {});

}  // namespace samsp
