// With fewer jobs than solvers, they take turns, so that one that is stuck cannot shut out the
// rest. A solver starts afresh on each turn: a suspended one would keep its memory. Turns grow
// fourfold, which bounds the waste. Given two jobs or more, the favourite is never interrupted.
#include "solver/race.hpp"

#include <algorithm>
#include <deque>
#include <limits>

#include "solver/judge.hpp"

namespace samsp {
namespace {

struct Entrant : RaceEntry {
  double turn_seconds = 1;
  double began = 0;
  bool has_run = false;
  std::unique_ptr<Process> process;

  const std::string& name() const { return solver->profile.name; }
};

class Race {
 public:
  Race(const std::vector<RaceEntry>& entries, const SolverOptions& options,
       const Question& question)
      : options_(options), question_(question) {
    for (const RaceEntry& entry : entries) waiting_.push_back({entry});
    if (question.jobs > 1) waiting_.front().turn_seconds = std::numeric_limits<double>::infinity();
  }

  RaceOutcome run(const Budget& budget) {
    while (!decided_ && !(waiting_.empty() && running_.empty()) && !budget.spent()) {
      start_waiting();
      yield_if_due();
      std::vector<Process*> processes;
      for (const Entrant& entrant : running_) processes.push_back(entrant.process.get());
      Process::wait_for_any(processes);
      // A batch system signals every process of a job, and a solver that it kills has not failed.
      if (interruption() != 0) break;
      collect_answers();
      if (!options_.cross_check) end_long_turn();
    }
    for (const Entrant& entrant : running_) keep_reply(entrant);
    return {std::move(answers_), now()};
  }

 private:
  double now() const { return watch_.seconds() - paused_; }

  void start_waiting() {
    while (!waiting_.empty() && std::ssize(running_) < std::max(1, question_.jobs)) {
      Entrant& entrant = running_.emplace_back(std::move(waiting_.front()));
      waiting_.pop_front();
      const Solver& solver = *entrant.solver;
      const Words arguments = solver_arguments(solver.profile, entrant.file->path(), options_.seed,
                                               options_.extra_arguments);
      if (!std::exchange(entrant.has_run, true))
        entrant.file->keep_command(entrant.name(), solver.program, arguments, false);
      entrant.began = now();
      entrant.process = std::make_unique<Process>(solver.program, arguments, Process::Input::none);
      entrant.process->allow_output(4 * question_.script.size());
    }
  }

  void yield_if_due() {
    if (question_.turn == nullptr || !question_.turn->is_over()) return;
    const Stopwatch pause;
    for (const Entrant& entrant : running_) entrant.process->suspend();
    question_.turn->yield(0);
    for (const Entrant& entrant : running_) entrant.process->resume();
    paused_ += pause.seconds();
  }

  void collect_answers() {
    for (Entrant& entrant : running_) {
      if (decided_ || !entrant.process->ended()) continue;
      keep_reply(entrant);
      Reply reply = judged(entrant);
      decided_ = reply.verdict != Verdict::unknown && !options_.cross_check;
      answers_.push_back({std::move(reply), entrant.name(), 0, entrant.file});
      entrant.process.reset();
    }
    std::erase_if(running_, [](const Entrant& entrant) { return !entrant.process; });
  }

  Reply judged(const Entrant& entrant) const {
    try {
      return judge_output(entrant.name(), *entrant.process, question_.find_fault, options_);
    } catch (const WrongModel& error) {
      throw SolverError(error.what() + ('\n' + entrant.file->preserve()));
    }
  }

  void end_long_turn() {
    if (waiting_.empty() || std::ssize(running_) < question_.jobs) return;
    const auto overdue = std::find_if(
        running_.begin(), running_.end(),
        [&](const Entrant& entrant) { return now() - entrant.began > entrant.turn_seconds; });
    if (overdue == running_.end()) return;
    overdue->process.reset();
    overdue->turn_seconds *= 4;
    waiting_.push_back(std::move(*overdue));
    running_.erase(overdue);
  }

  static void keep_reply(const Entrant& entrant) {
    entrant.file->keep_reply(entrant.name(), entrant.process->output(), entrant.process->errors());
  }

  const SolverOptions& options_;
  const Question& question_;
  Stopwatch watch_;
  double paused_ = 0;
  std::deque<Entrant> waiting_;
  std::vector<Entrant> running_;
  std::vector<Answer> answers_;
  bool decided_ = false;
};

}  // namespace

RaceOutcome run_race(const std::vector<RaceEntry>& entries, const SolverOptions& options,
                     const Question& question, const Budget& budget) {
  return Race(entries, options, question).run(budget);
}

}  // namespace samsp
