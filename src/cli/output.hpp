// Where results and messages go.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace samsp::cli {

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
