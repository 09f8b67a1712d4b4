// The solvers that a run puts its questions to: one, or several that race or check each other.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formula/reply.hpp"
#include "solver/discovery.hpp"
#include "solver/workspace.hpp"
#include "support/budget.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// Which logic a query names.
enum class Label {
  by_profile,  ///< The narrowest where the solvers ask for it and the query is not kept.
  linear,
  narrowest,
};

struct SolverOptions {
  /// Names, profile files or programs. Empty: the best one installed.
  std::vector<std::string> solvers;
  std::vector<std::string> extra_arguments;
  std::optional<std::int64_t> seed;
  /// Wait for every solver, and fail if they disagree.
  bool cross_check = false;
  /// Where every query, reply and command is kept.
  std::optional<std::filesystem::path> keep;
  Label label = Label::by_profile;
  /// Told, from any thread and perhaps often, of what a solver has ignored. It may be left empty.
  std::function<void(const std::string&)> warn;
};

/// The time that a solver has a core which it shares with other work.
class Turn {
 public:
  virtual ~Turn() = default;
  virtual bool is_over() const = 0;
  /// Returns when the next turn begins. Solvers are suspended meanwhile, and the pause does not
  /// count in `Answer::seconds`. `bytes` is the size of a query that is about to be written.
  virtual void yield(Work bytes) = 0;
};

struct Question {
  /// A stem for file names, such as "h59".
  std::string name;
  /// A whole SMT-LIB script with one `check-sat`.
  std::string_view script;
  /// Says what is wrong with a model, or nothing. A wrong model is a `SolverError`.
  std::function<std::string(const Values&)> find_fault;
  /// The most solver processes at work at once.
  int jobs = 1;
  /// If set, it is polled while waiting.
  Turn* turn = nullptr;
};

struct Answer {
  /// The verdict is unknown if the budget ran out, or if every solver said so.
  Reply reply;
  std::string solver;
  double seconds = 0;
  /// The query, if it was written. Its file stays while this is held, and the portfolio lives.
  std::shared_ptr<const QueryFile> file;
};

/// One live solver process that keeps what it learns.
class Session {
 public:
  virtual ~Session() = default;

  /// As `Question::turn`.
  Turn* turn = nullptr;

  /// Sends `commands` and `check-sat`, and after sat `value_request`. The first call's commands
  /// open the script. Once the budget has cut a call short, the session is over.
  virtual Answer ask(std::string_view commands, std::string_view value_request,
                     const std::function<std::string(const Values&)>& find_fault,
                     const Budget& budget) = 0;
};

/// Those that the options name, or else the best one. Two of one name get a number.
std::vector<Solver> chosen_solvers(const SolverOptions& options);

/// Safe to use from several threads. Every failure of a solver is a `SolverError` that quotes its
/// last words; none becomes a verdict.
class Portfolio {
 public:
  /// Finds the solvers, and starts none.
  explicit Portfolio(const SolverOptions& options);
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;
  ~Portfolio();

  std::vector<std::string> names() const;
  /// Whether a file, or a session, is to name the narrowest logic that holds it.
  bool wants_narrowest(bool in_session) const;
  Answer ask(const Question& question, const Budget& budget);
  /// Null unless there is exactly one solver, and it has an incremental mode. The portfolio must
  /// outlive the session.
  std::unique_ptr<Session> open_session(const std::string& name);
  /// Removes the temporary files now, for a process that ends without unwinding.
  void discard_files();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace samsp
