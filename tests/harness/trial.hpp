// Holds `solve` to brute force, and shrinks an instance on which they differ.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "encoding/encoder.hpp"
#include "search/solve.hpp"
#include "solver/portfolio.hpp"

namespace samsp::test {

/// The first seed and the number of them: SOAK_FIRST and SOAK_COUNT, or else 1000 and this.
std::pair<std::uint64_t, std::uint64_t> soak_seeds(std::uint64_t usual_count);

/// A seed that is beyond brute force is left out, with a line that says so.
void for_seeds(std::uint64_t first, std::uint64_t count,
               const std::function<void(std::uint64_t)>& test);

/// One job, and the best solver unless one is named.
SolveOptions options_for(const std::string& encoding, const std::string& search,
                         const std::string& solver = "");

/// Those that know the future, and so reach the optimum.
std::vector<std::string> exact_searches();

/// Any frame, switches, search and number of jobs. None of the paper's for what it lacks.
SolveOptions random_options(std::uint64_t seed, const Instance& instance);

/// Of the query brought down to each of these horizons in turn. Throws `SolverError` if a model
/// fails the checker.
Verdict verdict_on(Portfolio& portfolio, Query query, const std::vector<Ticks>& tightened = {});

/// Those that its workers have offered, which the checker has refused.
int invalid_schedules(const Result& result);

/// How the result differs from this optimum (none: infeasible); empty if it does not.
std::string disagreement(const Instance& instance, const SolveOptions& options,
                         std::optional<Time> optimum);

/// Removes one part at a time for as long as the instance still `fails`.
Instance shrunk(Instance instance, const std::function<bool(const Instance&)>& fails);

/// Empty if `solve` agrees with brute force; else the options, the fault and a shrunk instance.
/// An instance that is beyond brute force is left out, with a line that says so.
std::string trial(const Instance& instance, const SolveOptions& options);

}  // namespace samsp::test
