// Runs the command that is named, and turns each kind of failure into its exit status.
#include <fmt/format.h>

#include <new>

#include "cli/command_line.hpp"
#include "cli/help.hpp"
#include "cli/manual.hpp"
#include "cli/output.hpp"
#include "cli/signals.hpp"

#include "support/budget.hpp"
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
  } else if (first == "--man-page") {
    print(man_page());
  } else if (first == "--bash-completion") {
    print(bash_completion());
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(words.size() == 1 ? program_help() : command_help(find_command(words[1])));
  } else {
    const Command command = find_command(first);
    const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
    if (!arguments.has("help")) return command.run(arguments);
    print(command_help(command));
  }
  return exit_status::answer;
}

int fail_with(int status, const std::string& message) {
  say("samsp: " + message);
  return status;
}

int run_program(const std::vector<std::string>& words) {
  try {
    return dispatch(words);
  } catch (const InputError& error) {
    return fail_with(exit_status::bad_input, error.what());
  } catch (const SolverError& error) {
    return fail_with(exit_status::solver_failed, error.what());
  } catch (const Stopped& stop) {
    return fail_with(exit_status::no_answer, fmt::format("stopped: {}", stop.what()));
  } catch (const std::bad_alloc&) {
    return fail_with(exit_status::no_answer, "stopped: out of memory");
  } catch (const std::exception& error) {
    return fail_with(exit_status::internal_error, fmt::format("internal error: {}", error.what()));
  }
}

}  // namespace
}  // namespace samsp::cli

int main(int count, char** words) {
  samsp::cli::handle_signals();
  const int status = samsp::cli::run_program({words + 1, words + count});
  return samsp::interruption() != 0 ? 128 + samsp::interruption() : status;
}
