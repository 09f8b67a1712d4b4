#include "tools/compare/attempt.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "formula/smt_writer.hpp"
#include "solver/process.hpp"
#include "solver/workspace.hpp"
#include "support/files.hpp"
#include "support/memory.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using Outcome = Attempt::Outcome;

class PrivateFolder {
 public:
  PrivateFolder() : path_(make_private_folder("samsp-compare-")) {}
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Returns the outcome that a limit imposes, if one does.
std::optional<Outcome> await(Process& process, const AttemptLimits& limits,
                             const Stopwatch& watch) {
  constexpr double seconds_between_weighings = 0.02;
  for (double weighed = 0; !process.ended(); Process::wait_for_any({&process})) {
    Budget().check();
    if (limits.seconds && watch.seconds() > *limits.seconds) return Outcome::timeout;
    if (!limits.bytes || watch.seconds() < weighed + seconds_between_weighings) continue;
    weighed = watch.seconds();
    if (resident_bytes(process.id()) > *limits.bytes) return Outcome::failed;
  }
  // A batch system signals every process of a job, and a solver that it kills has not failed.
  Budget().check();
  return std::nullopt;
}

/// Why the answers are wrong, or nothing.
std::string fault_among(const Script& script, const std::vector<Reply>& replies, Attempt& attempt) {
  for (int check = 0; check < count_of(replies); ++check) {
    const Verdict said = attempt.answers.emplace_back(replies[check].verdict);
    const Verdict status = script.statuses()[check];
    const std::string where =
        script.statuses().size() > 1 ? fmt::format(" at check {}", check + 1) : "";
    const Script::ModelCheck model = said == Verdict::sat
                                         ? script.check_model(check, replies[check].values)
                                         : Script::ModelCheck();
    if (model.broken_line > 0)
      return fmt::format("its model{} breaks the assertion on line {}", where, model.broken_line);
    if (model.is_checked) attempt.checked_models.push_back(check);
    if (said != status && said != Verdict::unknown && status != Verdict::unknown) {
      return fmt::format("it said {}{}, but the status is {}{}", name_of(said), where,
                         name_of(status),
                         model.is_checked ? "; its model holds, so the file is at fault" : "");
    }
  }
  return "";
}

}  // namespace

const char* name_of(Attempt::Outcome outcome) {
  constexpr const char* names[] = {"solved", "wrong", "unknown", "timeout", "failed"};
  return names[static_cast<int>(outcome)];
}

Attempt attempt(const Solver& solver, const SolverOptions& options, const Script& script,
                const std::string& name, const AttemptLimits& limits) {
  const bool on_input = script.is_incremental() && solver.profile.incremental_arguments;
  const std::string text =
      (options.seed && solver.profile.seed_arguments.empty() ? smt::seed(*options.seed) : "") +
      script.text();
  const PrivateFolder folder;
  const std::optional<std::filesystem::path> file =
      on_input ? std::nullopt : std::optional(folder.path() / name);
  if (file) write_file(*file, text);
  const Stopwatch watch;
  std::optional<Process> process;
  try {
    process.emplace(solver.program,
                    solver_arguments(solver.profile, file, options.seed, options.extra_arguments),
                    on_input ? Process::Input::session : Process::Input::none);
  } catch (const SolverError& error) {
    return {Outcome::failed, 0, error.what()};
  }
  process->allow_output(4 * text.size());
  if (on_input) process->send(text);
  const std::optional<Outcome> imposed = await(*process, limits, watch);
  Attempt result{imposed.value_or(Outcome::failed), watch.seconds()};
  process->stop();

  std::string unreadable;
  const std::vector<Reply> replies = script.replies_in(process->output(), unreadable);
  result.reason = fault_among(script, replies, result);
  if (!result.reason.empty()) {
    result.outcome = Outcome::wrong;
  } else if (imposed) {
    result.reason = imposed == Outcome::failed ? "it passed the memory limit" : "";
  } else if (!process->accident().empty() || !unreadable.empty()) {
    result.reason = process->accident().empty() ? unreadable : "it " + process->accident();
  } else {
    result.outcome = std::ranges::count(result.answers, Verdict::unknown) > 0 ? Outcome::unknown
                                                                              : Outcome::solved;
  }
  return result;
}

}  // namespace samsp
