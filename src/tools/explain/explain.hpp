// Why there is no schedule: a minimal set of the user's own constraints that cannot hold together.
//
// An unsat core gives the first set. Then each constraint is left out in turn, and the rest is
// solved as an instance of its own, so preprocessing and symmetry breaking help and are never
// blamed.
#pragma once

#include "search/solve.hpp"
#include "tools/explain/constraints.hpp"

namespace samsp {

struct Explanation {
  /// `infeasible`, or `feasible` if there is nothing to explain, or `unknown`.
  Status status = Status::unknown;
  /// The bound on the instance's criterion.
  std::optional<Time> horizon;
  /// Of the schedule that exists, if one does.
  std::optional<Time> makespan;
  std::optional<Time> value;
  /// The instance with as few tests as still conflict. The constraints refer to it.
  Instance instance;
  std::vector<Constraint> conflict;
  /// Without any one of them, or with one test fewer, a schedule exists. False if time ran out.
  bool minimal = false;
};

Explanation explain(const Instance& instance, std::optional<Time> horizon,
                    const SolveOptions& options, const Budget& budget);

}  // namespace samsp
