#include "solver/session.hpp"

#include <algorithm>

#include "formula/smt_writer.hpp"
#include "solver/judge.hpp"

namespace samsp {
namespace {

class LiveSession final : public Session {
 public:
  LiveSession(Solver solver, const SolverOptions& options, Workspace& workspace,
              const std::string& name, std::string preamble)
      : solver_(std::move(solver)),
        options_(options),
        arguments_(solver_arguments(solver_.profile, {}, options.seed, options.extra_arguments)),
        preamble_(std::move(preamble)),
        workspace_(workspace),
        name_(name) {}

  Answer ask(std::string_view commands, std::string_view value_request,
             const std::function<std::string(const Values&)>& find_fault,
             const Budget& budget) override {
    const Stopwatch watch;
    Answer answer{.solver = solver_.profile.name};
    if (over_ || budget.spent()) return answer;
    if (!process_) start();
    answer.file = script_;

    // Until the exchange has ended well, a later reply could be taken for the wrong question.
    over_ = true;
    const auto judge = [&](const std::function<std::string(const Values&)>& check) {
      try {
        return judge_output(answer.solver, *process_, check, options_);
      } catch (const WrongModel& error) {
        close_exchange();
        throw SolverError(error.what() + ('\n' + script_->preserve()));
      } catch (...) {
        close_exchange();
        throw;
      }
    };
    send(commands);
    send("\n");
    send(smt::check);
    bool answered = await_responses(1, budget);
    if (answered && judge(nullptr).verdict == Verdict::sat) {
      send(value_request);
      send("\n");
      answered = await_responses(1 + (value_request.empty() ? 0 : 1), budget);
    }
    answer.seconds = watch.seconds() - std::exchange(paused_seconds_, 0);
    if (answered) answer.reply = judge(find_fault);
    over_ = !answered;
    close_exchange();
    return answer;
  }

 private:
  void start() {
    script_ = std::make_shared<QueryFile>(workspace_, name_);
    script_->keep_command(solver_.profile.name, solver_.program, arguments_, true);
    process_.emplace(solver_.program, arguments_, Process::Input::session);
    send(preamble_);
  }

  void send(std::string_view text) {
    script_->append(text);
    process_->send(text);
    process_->allow_output(4 * text.size());
  }

  /// True once the output can be judged, and false if the budget ran out first.
  bool await_responses(int wanted, const Budget& budget) {
    // Counting starts from the beginning, so a long reply is counted only when it pauses.
    constexpr std::size_t long_reply = 65536;
    std::size_t counted_bytes = 0;
    for (std::size_t seen_bytes = 0; !budget.spent(); Process::wait_for_any({&*process_})) {
      if (process_->ended()) return true;
      yield_if_due();
      const std::string_view output = process_->output();
      const bool lull = std::exchange(seen_bytes, output.size()) == output.size();
      if (output.size() == counted_bytes || (!lull && output.size() > long_reply)) continue;
      counted_bytes = output.size();
      // An unfinished line may end inside a word.
      const std::string_view lines = output.substr(0, output.rfind('\n') + 1);
      if (count_responses(lines).value_or(wanted) >= wanted) return true;
    }
    return false;
  }

  void yield_if_due() {
    if (turn == nullptr || !turn->is_over()) return;
    const Stopwatch pause;
    process_->suspend();
    turn->yield(0);
    process_->resume();
    paused_seconds_ += pause.seconds();
  }

  void close_exchange() {
    if (over_) process_->stop();
    script_->keep_reply(solver_.profile.name, process_->output(), process_->errors());
    process_->forget_output();
  }

  Solver solver_;
  const SolverOptions& options_;
  Words arguments_;
  std::string preamble_;
  Workspace& workspace_;
  std::string name_;
  std::shared_ptr<QueryFile> script_;
  std::optional<Process> process_;
  bool over_ = false;
  double paused_seconds_ = 0;
};

}  // namespace

std::unique_ptr<Session> make_session(const Solver& solver, const SolverOptions& options,
                                      Workspace& workspace, const std::string& name,
                                      const std::string& preamble) {
  return std::make_unique<LiveSession>(solver, options, workspace, name, preamble);
}

}  // namespace samsp
