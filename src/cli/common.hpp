// Options that several commands share, each group with the function that reads it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "formats/load.hpp"
#include "search/solve.hpp"

namespace samsp::cli {

/// --set, --format
Options instance_options();
LoadOptions read_load_options(const Arguments& arguments);
/// Loads the first operand.
Instance read_instance(const Arguments& arguments);

/// --solver, --solver-arg, --seed, --cross-check, --keep
Options solver_options();
SolverOptions read_solver_options(const Arguments& arguments);

/// --time-limit, --memory-limit, --jobs
Options limit_options();
/// Its clock starts now.
Budget read_budget(const Arguments& arguments);
std::optional<std::int64_t> read_memory_limit(const Arguments& arguments);
int read_jobs(const Arguments& arguments);

Option json_option();
Option output_option();
Option quiet_option();

/// Where a command's result goes. Make it before the work starts: it refuses at once a path that
/// cannot be written or that is one of the inputs.
class Output {
 public:
  /// The file that `option` names, or standard output without it.
  Output(const Arguments& arguments, const std::vector<std::string>& inputs,
         const std::string& option = "output");

  bool is_file() const { return !path_.empty(); }
  const std::string& path() const { return path_; }
  /// Whole or not at all. Throws `InputError`.
  void write(std::string_view text) const;

 private:
  std::string path_;
};

/// Writes to standard output. Throws `InputError` if that fails.
void print(std::string_view text);
/// Writes a line to standard error.
void say(std::string_view line);

}  // namespace samsp::cli
