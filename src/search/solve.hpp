// From an instance to a proven best schedule.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "encoding/options.hpp"
#include "model/instance.hpp"
#include "model/result.hpp"
#include "search/strategies.hpp"
#include "solver/portfolio.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Calls come one at a time, from any thread. Each may be left empty.
struct Listener {
  /// What was chosen, and where a refinement fell back.
  std::function<void(const std::string&)> note;
  /// A query has ended; the bounds already reflect it.
  std::function<void(const QueryRecord&, const BoundsRecord&)> query;
  /// A bound has moved without a query. The text names the technique.
  std::function<void(const std::string&, const BoundsRecord&)> bounds;
  /// The budget is spent, and the run has failed to stop. This gets the best result so far, and is
  /// to end the process. Other calls may come meanwhile.
  std::function<void(const Result&)> overdue;
};

struct SolveOptions {
  EncodingOptions encoding;
  std::string search = "auto";
  SolverOptions solver;
  int jobs = 1;
  /// A schedule to start from. It is checked, and ignored if invalid.
  std::optional<Schedule> hint;

  /// Ask only whether a schedule keeps this bound on the first criterion: stop at the first that
  /// does, and call the instance infeasible if none does.
  std::optional<Time> decide_within;
  /// Of equally good schedules, look for one that is near to the instance's plan.
  bool moves_least = true;
  /// See `Budget::counting`. No solver is asked, since its work cannot be counted.
  std::optional<double> effort;

  /// For every random choice.
  std::uint64_t seed() const { return solver.seed.value_or(0); }
};

/// "no schedule ends by 58".
std::string none_within(Criterion criterion, Time bound);

/// It costs a process for each solver, so `solve` leaves it to those who write the result.
Provenance provenance_of(const SolveOptions& options);

/// When the budget or the memory runs out, returns the best schedule and bound so far. Every
/// schedule has passed the checker. Throws `InputError` or `SolverError`.
///
/// `known_bound` is on the first criterion, proven elsewhere, and trusted. It is no option, since
/// options are handed on to solves of other questions.
Result solve(const Instance& instance, const SolveOptions& options, const Budget& limits = {},
             const Listener& listener = {}, Time known_bound = 0);

}  // namespace samsp
