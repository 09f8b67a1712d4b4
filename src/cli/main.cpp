// Runs the command that is named.
#include <fmt/format.h>

#include <malloc.h>

#include "cli/command_line.hpp"
#include "cli/help.hpp"
#include "cli/manual.hpp"
#include "cli/output.hpp"
#include "cli/signals.hpp"

#include "cli/failure.hpp"
#include "support/allowance.hpp"
#include "support/built_in.hpp"
#include "support/errors.hpp"

namespace samsp::cli {
namespace {

int dispatch(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("a command is missing\n\n" + program_help());
  const std::string& first = words.front();
  if (first == "--version") {
    print(fmt::format("samsp {}\n", version()));
  } else if (first == "--tuning") {
    print(tuning_table());
  } else if (first == "--parts") {
    print(parts_table());
  } else if (first == "--man-page") {
    print(man_page());
  } else if (first == "--bash-completion") {
    print(bash_completion());
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(words.size() == 1 ? program_help() : command_help(find_command(words[1])));
  } else {
    const Command command = find_command(first);
    const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
    if (arguments.has("log-json")) log_as_json();
    if (!arguments.has("help")) return command.run(arguments);
    print(command_help(command));
  }
  return exit_status::answer;
}

}  // namespace
}  // namespace samsp::cli

int main(int count, char** words) {
  samsp::cli::handle_signals();
#ifdef M_ARENA_MAX
  // Each further arena would take 64 MB of the address space.
  if (samsp::address_limit()) mallopt(M_ARENA_MAX, 1);
#endif
  return samsp::cli::exit_status_of([&] {
    return samsp::cli::dispatch({words + 1, words + count});
  });
}
