// A family of benchmarks for SMT-LIB: the queries around each instance's optimum.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "encoding/encoder.hpp"
#include "model/result.hpp"
#include "tools/benchmarks/file_bounds.hpp"
#include "tools/benchmarks/manifest.hpp"
#include "tools/benchmarks/timed_run.hpp"

namespace samsp {

struct BenchmarkOptions {
  std::filesystem::path folder;
  Submission submission;
  /// Empty: `linear`, with less preprocessing for a file that this would refute or leave without
  /// sums.
  std::vector<EncodingOptions> encodings;
  /// The switches for that.
  EncodingOptions usual;
  /// From the optimum, in ticks of the query.
  std::vector<Time> offsets = {0, -1};
  bool incremental = true;
  /// If there are any, each instance and encoding gets only the file whose checks have these
  /// bounds.
  std::vector<Time> only_bounds;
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

/// One instance's part in a family.
struct Contribution {
  std::string title;
  /// The words of a command that writes its files, but for the encoding and the bounds.
  std::vector<std::string> command;
  /// See `Benchmark::folder`.
  std::string folder;
  /// If set, it is asked before each file, whose bound is then chosen for its difficulty. A file is
  /// then left out if it is not truly in QF_LIA; if it is incremental, and lacks a verdict; and if
  /// it is unsat without its sums, unless most of those so far need theirs.
  std::function<bool(FileKind)> is_wanted;
};

/// What became of an instance's files.
struct Yield {
  std::vector<FileKind> written;
  /// Files of which every candidate was that.
  int too_easy = 0;
  int too_hard = 0;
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

  /// Writes the instance's files. A solver that crashes costs only its own times. Throws
  /// `SolverError` for a wrong answer, and `Stopped` when the budget is spent.
  Yield add(const Instance& instance, const Contribution& contribution);

  const Manifest& manifest() const { return manifest_; }
  bool has_seen_a_crash() const { return has_seen_a_crash_; }

 private:
  struct Subject;
  struct Entrant {
    std::string label;
    std::unique_ptr<Portfolio> portfolio;
  };

  void enter_solvers();
  void note_crash(const std::string& what, const std::string& failure);
  std::optional<Result> search(const Instance& instance, const std::string& title);
  std::vector<FileRequest> requests_for(const Subject& subject, const Encoder& encoder) const;
  void add_encoding(Subject& subject, const std::vector<EncodingOptions>& choices);
  /// Why a file is left out. Empty if it is not.
  struct Refusal {
    enum class Cause { other, too_easy, too_hard };

    std::string reason;
    Cause cause = Cause::other;
  };

  Refusal add_file(Subject& subject, const Encoder& encoder, const std::vector<Time>& bounds,
                   Logic narrowest);
  Refusal curate(Subject& subject, const Query& query, BenchmarkRecord& record);
  Refusal try_without_sums(const Subject& subject, const Encoder& encoder, BenchmarkRecord& record);
  Refusal write(BenchmarkRecord& record);

  BenchmarkOptions options_;
  BenchmarkListener listener_;
  Budget budget_;
  Manifest manifest_;
  /// The confirming solver is last.
  std::vector<Entrant> entrants_;
  std::set<std::size_t> formula_hashes_;
  std::set<std::string> files_;
  bool has_seen_a_crash_ = false;
  /// Of the files whose one check is unsat: those that need their sums, less the others.
  int lead_of_sums_ = 0;
};

}  // namespace samsp
