// Times one solver on one benchmark, and keeps what that proves about the instance.
#pragma once

#include <optional>
#include <string>

#include "encoding/query.hpp"
#include "solver/portfolio.hpp"
#include "tools/benchmarks/submission.hpp"

namespace samsp {

/// What is proven of an instance's horizons, in whichever encoding. Our own bounds do not count.
struct Evidence {
  std::optional<Time> scheduled;  ///< The shortest that a checked schedule meets.
  std::optional<Time> refuted;    ///< The longest that a solver has refuted.

  Verdict status(Time horizon) const;
  /// Throws `SolverError` if the verdict contradicts an earlier one.
  void add(Time horizon, Verdict verdict, const std::string& solver);
};

struct TimedRun {
  std::string solver;
  double seconds = 0;
  /// It gave sat or unsat for every probe.
  bool decided = false;
  /// How it crashed, if it did.
  std::string failure;
};

/// The benchmark's first probe is the query. Models are checked. Nothing if the benchmark is
/// incremental and the portfolio's one solver is not.
std::optional<TimedRun> try_solver(Portfolio& portfolio, const std::string& label,
                                   const Query& query, const Benchmark& benchmark,
                                   Evidence& evidence, const Budget& budget);

/// Whether the query has a model once its sums are left out. Nothing if the solver does not tell.
std::optional<bool> is_sat_without_sums(Portfolio& portfolio, Query query, const Budget& budget);

}  // namespace samsp
