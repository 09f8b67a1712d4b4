// The list of a tree of benchmarks, as CSV with one line per file.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "benchmarks/benchmarks.hpp"

namespace samsp {

/// Several runs may add to one tree, so it keeps the earlier lines whose files still exist.
class Manifest {
 public:
  /// Throws `InputError` if the folder holds a manifest.csv of another kind.
  explicit Manifest(const std::filesystem::path& folder);

  /// Rewrites the file, so that it is true of the tree whenever the run stops.
  void add(const BenchmarkRecord& record);

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  std::map<std::string, std::string> lines_;  ///< By file.
};

/// The file, its statuses and its times, for a person.
std::string benchmark_line(const BenchmarkRecord& record);

}  // namespace samsp
