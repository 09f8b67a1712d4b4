// Makes a certificate: looks for an argument that the independent code confirms.
#pragma once

#include "search/solve.hpp"
#include "tools/certify/folder.hpp"

namespace samsp {

/// A bound for which none is found in time rests on the search. Throws `SolverError` if the plain
/// query shows that a bound is wrong.
Certificate certify(const Instance& instance, const Result& result, const SolveOptions& options,
                    const Budget& budget);

/// Asks the portfolio, for as long as the budget lasts.
certificate::Ask asking(Portfolio& portfolio, int jobs, const Budget& budget);

/// The claim that no schedule is below the bound.
certificate::Claim claim_of(const Instance& asked, std::optional<Time> bound);

}  // namespace samsp
