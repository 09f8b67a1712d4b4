#include "tools/compare/attempt.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "model/limits.hpp"
#include "solver/process.hpp"
#include "solver/workspace.hpp"

#include "support/memory.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using Outcome = Attempt::Outcome;

/// Returns the outcome that a limit imposes, if one does. It looks at the clock every few
/// milliseconds, so a long gap shows that this process `was_stopped`, and that the time is void.
std::optional<Outcome> await(Process& process, const AttemptLimits& limits, const Stopwatch& watch,
                             bool& was_stopped) {
  constexpr double longest_gap = 0.2;
  auto wait = [&, last = 0.0]() mutable {
    Process::wait_for_any({&process});
    const double now = watch.seconds();
    was_stopped = was_stopped || now - std::exchange(last, now) > longest_gap;
  };
  constexpr double seconds_between_weighings = 0.02;
  for (double weighed = 0; !process.ended(); wait()) {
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

struct Exchange {
  /// Its outcome is `solved` unless a limit or a failure has ended it.
  Attempt attempt;
  std::vector<Reply> replies;
  std::shared_ptr<QueryFile> file;
  /// A signal has ended it, or it has flooded its output.
  bool has_crashed = false;
  bool was_stopped = false;
};

/// With no `modelled` checks, the solver gets the lines that the user's file has.
Exchange run_once(const AttemptSetup& setup, const Script& script, const std::set<int>& modelled,
                  const std::filesystem::path& source) {
  const auto& [solver, options, limits, workspace, is_traced] = setup;
  const Profile& profile = solver.profile;
  const bool on_input = script.is_incremental() && profile.incremental_arguments;
  const std::string text =
      std::string(trimmed(seed_preamble(profile, options.seed))) +
      (modelled.empty() ? script.text() : script.text_with_models(modelled, true));
  const auto written = std::make_shared<QueryFile>(
      workspace, source.stem().string() + (modelled.empty() ? "" : "-models"));
  QueryFile& file = *written;
  file.append(text);
  const Words arguments =
      solver_arguments(profile, on_input ? std::nullopt : std::optional(file.path()), options.seed,
                       options.extra_arguments);
  file.keep_command(profile.name, solver.program, arguments, on_input);
  const Stopwatch watch;
  Tracer tracer;
  std::optional<Process> process;
  try {
    process.emplace(solver.program, arguments,
                    on_input ? Process::Input::session : Process::Input::none,
                    is_traced ? &tracer : nullptr);
  } catch (const SolverError& error) {
    return {{.outcome = Outcome::failed, .reason = error.what(), .processor_seconds = 0}};
  }
  process->allow_output(4 * text.size());
  if (on_input) process->send(text);
  bool was_stopped = false;
  const std::optional<Outcome> imposed = await(*process, limits, watch, was_stopped);
  Attempt run{.outcome = imposed.value_or(Outcome::solved),
              .seconds = watch.seconds(),
              .kept = file.kept_name()};
  // A wrapper that is killed has not waited for its solver.
  const double unreaped = imposed ? processor_seconds(process->id()) : 0;
  process->stop();
  // The solver's own program is known by its content, wherever it lies.
  for (const std::string& each : tracer.files()) {
    if (std::error_code gone; !std::filesystem::equivalent(each, solver.program, gone))
      run.loaded[each];
  }
  run.processor_seconds = std::max(unreaped, process->processor_seconds());
  file.keep_reply(profile.name, process->output(), process->errors());

  std::string unreadable;
  std::vector<Reply> replies = script.replies_in(
      replaced(process->output(), file.path().string(), source.filename().string()), modelled,
      unreadable);
  if (imposed) {
    run.reason = imposed == Outcome::failed ? "it passed the memory limit" : "";
  } else if (!process->accident().empty() || !unreadable.empty()) {
    run.outcome = Outcome::failed;
    run.reason = process->accident().empty() ? unreadable : "it " + process->accident();
    const std::string errors =
        replaced(process->errors(), file.path().string(), source.filename().string());
    if (trimmed(process->output()).empty() && !trimmed(errors).empty())
      run.reason += "; it said " + in_quotes(trimmed(errors));
  }
  return {std::move(run), std::move(replies), written, !process->accident().empty(), was_stopped};
}

/// The checks that were answered sat. If their models would be too many values: those that
/// contradict the status first, and then some that are spread evenly, from the last one back.
std::set<int> checks_to_model(const Script& script, const std::vector<Verdict>& answers) {
  const int most = std::max(limits::model_values / std::max(script.declarations(), 1), 1);
  std::vector<int> sat;
  for (int check = count_of(answers) - 1; check >= 0; --check) {
    if (answers[check] == Verdict::sat) sat.push_back(check);
  }
  std::set<int> chosen;
  const auto choose = [&](int check) {
    if (count_of(chosen) < most) chosen.insert(check);
  };
  for (const int check : sat) {
    if (script.statuses()[check] == Verdict::unsat) choose(check);
  }
  for (int i = 0; i < count_of(sat); i += 1 + (count_of(sat) - 1) / most) choose(sat[i]);
  std::erase_if(chosen, [&](int check) { return !script.has_plain_model(check); });
  return chosen;
}

/// Why the answers are wrong, or nothing. `again` has the replies of the run for the models.
std::string fault_among(const Script& script, const std::vector<Reply>& again, Attempt& attempt) {
  for (int check = 0; check < count_of(attempt.answers); ++check) {
    const Verdict said = attempt.answers[check];
    const Verdict status = script.statuses()[check];
    const std::string where =
        script.statuses().size() > 1 ? fmt::format(" at check {}", check + 1) : "";
    Script::ModelCheck model;
    if (said == Verdict::sat && check < count_of(again)) {
      if (again[check].verdict == Verdict::unsat)
        return fmt::format("it said sat{}, but unsat when it was run again for the model", where);
      model = script.check_model(check, again[check].values);
    }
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

Attempt attempt(const AttemptSetup& setup, const Script& script,
                const std::filesystem::path& file) {
  // On a machine that is too busy to keep time, trying for ever would not help.
  constexpr int most_tries = 4;
  Exchange timed = run_once(setup, script, {}, file);
  for (int tries = 1; timed.was_stopped && tries < most_tries; ++tries)
    timed = run_once(setup, script, {}, file);
  Attempt result = timed.attempt;
  for (const Reply& reply : timed.replies) result.answers.push_back(reply.verdict);
  const std::set<int> modelled = checks_to_model(script, result.answers);
  AttemptLimits longer = setup.limits;
  if (longer.seconds) *longer.seconds *= 2;
  const Exchange again = modelled.empty()
                             ? Exchange()
                             : run_once({setup.solver, setup.options, longer, setup.workspace},
                                        script, modelled, file);
  if (std::string fault = fault_among(script, again.replies, result); !fault.empty()) {
    result.outcome = Outcome::wrong;
    result.reason = std::move(fault);
    // A wrong verdict can be repeated from the user's file, but a model was asked for in another.
    if (result.reason.starts_with("its model")) {
      result.kept = again.attempt.kept;
      if (result.kept.empty()) result.reason += ". " + again.file->preserve();
    }
  }
  if (result.outcome != Outcome::solved) return result;
  if (std::ranges::count(result.answers, Verdict::unknown) > 0) result.outcome = Outcome::unknown;
  const auto has_no_model = [&](int check) {
    return check >= count_of(again.replies) || again.replies[check].values.empty();
  };
  if (again.has_crashed) {
    result.outcome = Outcome::failed;
    result.reason = "when it was asked for a model, " + again.attempt.reason;
    result.kept = again.attempt.kept;
  } else if (std::ranges::any_of(modelled, has_no_model)) {
    result.reason = "its sat is not checked, since it gave no model that can be read in time";
  }
  return result;
}

}  // namespace samsp
