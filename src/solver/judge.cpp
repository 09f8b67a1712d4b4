// The exit status is no verdict: Yices exits with 0 after a syntax error, and Z3 with 1 after a
// sound unsat.
#include "solver/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "support/text.hpp"

namespace samsp {
namespace {

std::string last_lines(const std::string& text, const char* stream) {
  constexpr std::size_t most_bytes = 600;
  constexpr std::size_t most_lines = 6;
  std::istringstream end(text.substr(text.size() - std::min(text.size(), most_bytes)));
  std::vector<std::string> lines;
  for (std::string line; std::getline(end, line);)
    if (!line.empty()) lines.push_back(line);
  if (lines.empty()) return "";
  std::string words = fmt::format("\nIts last words on standard {}:", stream);
  for (std::size_t i = lines.size() - std::min(lines.size(), most_lines); i < lines.size(); ++i)
    words += "\n  " + printable(lines[i]);
  return words;
}

bool speaks_of_memory(const std::string& words) {
  constexpr const char* signs[] = {"out of memory", "bad_alloc", "cannot allocate",
                                   "failed to map segment"};
  return std::ranges::any_of(signs, [text = lower_case(words)](const char* sign) {
    return text.find(sign) != std::string::npos;
  });
}

template <class Error = SolverFailure>
[[noreturn]] void blame_solver(const std::string& solver, const Process& process,
                               const std::string& deed) {
  const std::string words =
      last_lines(process.output(), "output") + last_lines(process.errors(), "error");
  const std::string message = fmt::format("solver {} {}{}", in_quotes(solver), deed,
                                          words.empty() ? "\nIt printed nothing." : words);
  if (process.starved() || speaks_of_memory(words)) throw SolverOutOfMemory(message);
  throw Error(message);
}

}  // namespace

Reply judge_output(const std::string& solver, const Process& process,
                   const std::function<std::string(const Values&)>& find_fault,
                   const SolverOptions& options) {
  if (!process.accident().empty()) blame_solver(solver, process, process.accident());
  Reply reply;
  try {
    reply = parse_reply(process.output(), "", options.seed ? options_in_a_query : 1);
  } catch (const InputError& error) {
    const int status = process.exit_status();
    blame_solver(
        solver, process,
        fmt::format("failed{}: {}", status == 0 ? "" : fmt::format(" with exit status {}", status),
                    error.what()));
  }
  if (reply.unsupported > 0 && options.warn)
    options.warn(fmt::format("solver {} does not support an option{}, and goes on without it",
                             in_quotes(solver), options.seed ? ", perhaps the seed" : ""));
  if (reply.verdict == Verdict::sat && find_fault) {
    const std::string fault = find_fault(reply.values);
    if (!fault.empty() && reply.values.empty())
      blame_solver(solver, process,
                   "said sat, but gave no values; it must answer get-value, and may need an "
                   "argument to keep models");
    if (!fault.empty()) blame_solver<WrongModel>(solver, process, "gave a wrong model: " + fault);
  }
  return reply;
}

}  // namespace samsp
