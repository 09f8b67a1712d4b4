#include "cli/output.hpp"

#include <unistd.h>

#include <cstdio>

#include "cli/common.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp::cli {

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               const std::string& option)
    : path_(arguments.text(option).value_or("")) {
  if (path_ == "-") path_.clear();
  if (!is_file()) return;
  check_writable(path_);
  std::vector<std::string> read = arguments.texts("header");
  for (const auto& more : {inputs, arguments.operands, read_solver_options(arguments).solvers})
    read.insert(read.end(), more.begin(), more.end());
  for (const std::string& input : read) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path_, input, ignored))
      throw InputError("--" + option + " would overwrite the input " + in_quotes(input));
  }
}

void Output::write(std::string_view text) const {
  if (is_file())
    write_file(path_, text);
  else
    print(text);
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "standard output"); }

void say(std::string_view line) {
  // One write keeps lines whole. A message that cannot be shown must not cost the result.
  const std::string text = std::string(line) + "\n";
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace samsp::cli
