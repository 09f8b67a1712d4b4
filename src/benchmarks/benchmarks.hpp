// A family of benchmarks for SMT-LIB: the queries around each instance's optimum.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "benchmarks/timed_run.hpp"
#include "encoding/encoder.hpp"

namespace samsp {

struct BenchmarkOptions {
  std::filesystem::path folder;
  Submission submission;
  std::vector<EncodingOptions> encodings;
  /// From the optimum, in ticks of the query.
  std::vector<Time> offsets = {0, -1};
  bool incremental = true;
  /// Each solver is timed on each file. The first one's time is the file's difficulty.
  SolverOptions solver;
  /// A file is kept only if this solver proves its status too.
  std::optional<std::string> confirming_solver;
  std::optional<double> least_seconds;
  std::optional<double> most_seconds;
  /// For one solver on one file. With 0, none is tried.
  double query_seconds = 60;
  /// For the search for one instance's optimum, and that search's jobs.
  double solve_seconds = 60;
  int jobs = 1;
};

/// A file that has been written.
struct BenchmarkRecord {
  std::string file;  ///< Relative to the folder.
  Benchmark benchmark;
  std::size_t bytes = 0;
  std::uint32_t crc32 = 0;
  std::vector<TimedRun> runs;
};

struct BenchmarkListener {
  std::function<void(const BenchmarkRecord&)> written;
  /// What was left out and why, and where an encoding fell back.
  std::function<void(const std::string&)> note;
};

class FamilyWriter {
 public:
  /// Throws `InputError` for bad options, and `SolverError` for a missing solver.
  FamilyWriter(BenchmarkOptions options, BenchmarkListener listener, Budget budget);

  /// Writes the instance's files. Throws `SolverError`, or `Stopped` when the budget is spent.
  void add(const Instance& instance, const std::string& title);

 private:
  struct Subject;

  std::optional<Subject> find_optimum(const Instance& instance, const std::string& title) const;
  void add_encoding(Subject& subject, const Encoder& encoder);
  /// These three return why the file is left out, or nothing.
  std::string add_file(Subject& subject, const Encoder& encoder, const std::vector<Time>& horizons);
  std::string curate(Subject& subject, const Query& query, BenchmarkRecord& record);
  std::string write(BenchmarkRecord& record);

  BenchmarkOptions options_;
  BenchmarkListener listener_;
  Budget budget_;
  /// One per solver. The confirming one is last.
  std::vector<std::unique_ptr<Portfolio>> portfolios_;
  std::set<std::size_t> formula_hashes_;
  std::set<std::string> files_;
};

}  // namespace samsp
