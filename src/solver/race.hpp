// Runs solvers on one question, no more of them at once than the question allows.
#pragma once

#include <vector>

#include "solver/discovery.hpp"
#include "solver/portfolio.hpp"
#include "solver/workspace.hpp"

namespace samsp {

struct RaceEntry {
  const Solver* solver = nullptr;
  std::shared_ptr<QueryFile> file;
};

struct RaceOutcome {
  /// In the order in which they came. Only the race as a whole is timed.
  std::vector<Answer> answers;
  /// Without the pauses for interludes.
  double seconds = 0;
};

/// Ends at the first sat or unsat (unless the options ask for a cross-check), once every solver has
/// answered, or when the budget runs out. The first solver is the favourite.
RaceOutcome run_race(const std::vector<RaceEntry>& entries, const SolverOptions& options,
                     const Question& question, const Budget& budget);

}  // namespace samsp
