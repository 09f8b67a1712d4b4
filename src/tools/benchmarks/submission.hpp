// What SMT-LIB asks of a submitted file: its place in the tree, its header, and its commands.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "encoding/options.hpp"
#include "formula/formula.hpp"
#include "model/goal.hpp"
#include "support/numbers.hpp"
#include "support/verdict.hpp"

namespace samsp {

constexpr std::size_t most_benchmark_bytes = 50'000'000;

/// What the files of one family share.
struct Submission {
  std::string name = "samsp";
  std::string author;
  std::string date;  ///< YYYY-MM-DD
  std::string license = "https://creativecommons.org/licenses/by/4.0/";
  /// Empty: random for an instance from `generate`, and else industrial.
  std::string category;
  /// Replaces `templates/benchmark.smt2`.
  std::optional<HeaderTemplate> header;
};

/// One `check-sat` of a file.
struct Probe {
  Time horizon = 0;
  /// All that comes between the header, or the last `check-sat`, and this one.
  std::string commands;
  Verdict status = Verdict::unknown;
};

/// With more than one probe it is incremental.
struct Benchmark {
  std::string instance;
  std::string encoding;
  Criterion criterion = Criterion::makespan;
  std::vector<Probe> probes;
  /// The one that it names, and the narrowest that holds it.
  Logic logic = Logic::linear;
  Logic narrowest = Logic::linear;
  /// Within the family's. Empty: the encoding.
  std::string folder;
  bool is_generated = false;
  /// All that were run on it, or else those that were meant to be.
  std::vector<std::string> solvers;
  /// The words of a command that writes this file again.
  std::vector<std::string> command;
};

/// As a shell reads it. Empty if a word holds what a header cannot.
std::string command_text(const Benchmark& benchmark);

/// In UTC, as YYYY-MM-DD.
std::string today();

/// Throws `InputError` for a field that breaks the rules.
void check_submission(const Submission& submission);

/// Relative to the root of the tree, and without ".smt2".
std::string benchmark_stem(const Submission& submission, const Benchmark& benchmark);

std::string benchmark_text(const Submission& submission, const Benchmark& benchmark);

/// The two files ask the same questions, whatever their headers and statuses say.
bool is_same_benchmark(const std::string& text, const std::string& other);

}  // namespace samsp
