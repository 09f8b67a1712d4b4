// Writes a query, puts it to the solvers, and enters the answer in the standing.
#pragma once

#include <functional>

#include "encoding/focus.hpp"
#include "encoding/problem.hpp"
#include "search/standing.hpp"

namespace samsp {

/// A query is called off, with verdict unknown, as soon as the standing answers it. Asking throws
/// `Stopped` when the asker's own budget is spent.
struct Asker {
  const Problem& problem;
  Standing& standing;
  Panel& panel;
  Budget budget;
  int jobs = 1;
  /// Whether one solver process may serve several horizons.
  bool live = true;
  /// See `Question::interlude`.
  std::function<std::function<void()>()> interlude;

  /// Throws `Stopped` if the solver gives up of its own accord, since asking again would not help.
  Verdict ask(Time horizon) const;
  /// Unknown also after `seconds`, and if the solver gives up.
  Verdict ask(Time horizon, const Focus& focus, std::optional<double> seconds) const;

  /// The starts of a query that is both relaxed and restricted, if it is sat. Only those past the
  /// gap's end mean anything.
  std::optional<Starts> sketch(Time horizon, const Focus& focus, double seconds) const;

  /// Asks for the best schedule itself, which only a faulty solver or encoding refutes. A result
  /// that rests on refutations alone would otherwise trust a solver that always says unsat.
  void ask_control() const;

  /// Throws `Stopped` if the asker's budget is spent, or if the solver gave up within `limit`.
  void accept_unknown(Time horizon, const Budget& limit) const;
  /// Says what is wrong with a model of the query.
  std::function<std::string(const Values&)> judge(const Query& query, Time horizon) const;
  /// Enters an answer to the query at this horizon.
  Verdict enter(const Query& query, Time horizon, const std::string& kind,
                const Answer& answer) const;

 private:
  struct Outcome {
    Verdict verdict = Verdict::unknown;
    /// The model of a restricted query.
    std::optional<Starts> starts;
  };

  Outcome put(Time horizon, const std::string& kind, const Budget& limit,
              const std::function<Query()>& encode) const;
  Budget while_open(Time horizon) const;
};

}  // namespace samsp
