// A schedule at once: the earlier one repaired and completed, or else a priority rule's.
#pragma once

#include "model/subproblem.hpp"
#include "schedule/catalogue.hpp"

namespace samsp {

/// The schedule of a subproblem, in the terms of the whole's project.
PartialSolution partial_solution(const Project& project, const Subproblem& part,
                                 const Schedule& schedule);

/// Keeps the order of the tests that are there, and adds the others. Nothing if that fails.
std::optional<Solution> completed(const Project& project, const Analysis& analysis,
                                  PartialSolution partial, const Budget& budget,
                                  std::uint64_t seed);

/// It needs no more of an analysis than `limits_of` gives. Not for a cycle.
std::optional<Solution> first_schedule(const Project& project, const Analysis& analysis,
                                       const Budget& budget, std::uint64_t seed = 0);

}  // namespace samsp
