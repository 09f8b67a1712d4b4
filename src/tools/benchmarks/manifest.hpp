// The list of a tree of benchmarks, as CSV with one line per file.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/benchmarks/submission.hpp"
#include "tools/benchmarks/timed_run.hpp"

namespace samsp {

/// A file that has been written.
struct BenchmarkRecord {
  std::string file;  ///< Relative to the folder.
  Benchmark benchmark;
  std::size_t bytes = 0;
  std::uint32_t crc32 = 0;
  /// Of the first solver, if it ran to an answer or to the limit.
  std::optional<double> seconds;
  std::vector<TimedRun> runs;
  /// Of a file whose last check is unsat: without its sums, that is sat. Nothing if no solver
  /// tells.
  std::optional<bool> needs_sums;
};

/// Several runs may add to one tree, also at once, so it keeps the lines whose files still exist.
class Manifest {
 public:
  /// Throws `InputError` if the folder holds a manifest.csv of another kind.
  explicit Manifest(const std::filesystem::path& folder);

  /// The name that the solver has in this tree: its own, with a number if another program has that.
  std::string label_for(const Solver& solver, const Words& extra_arguments);

  /// Adds to the record what the file's line says of other solvers, and the statuses that they
  /// proved.
  void recall(BenchmarkRecord& record) const;
  /// Rewrites the file, so that it is true of the tree whenever the run stops.
  void add(const BenchmarkRecord& record);

  const std::filesystem::path& path() const { return path_; }

 private:
  void read();

  std::filesystem::path path_;
  /// By file.
  std::map<std::string, std::vector<std::string>> rows_;
  /// By label.
  std::map<std::string, std::string> identities_;
};

/// The file, its statuses and its times, for a person.
std::string benchmark_line(const BenchmarkRecord& record);

}  // namespace samsp
