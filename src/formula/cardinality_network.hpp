// Cardinality networks, after Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell, "A Parametric
// Approach for Smaller and Better Encodings of Cardinality Constraints" (CP 2013).
//
// A network sorts its inputs as far as the bound needs, in O(n log^2 k) clauses. Each sorter and
// merger in it is written directly or recursively, whichever is smaller.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "formula/formula.hpp"

namespace samsp {

/// Literals may be constant or repeated, and the bound any number. Variables are named `stem.N`.
void network_at_most(Formula& formula, std::vector<Lit> literals, std::int64_t most,
                     std::string_view stem);

void network_at_least(Formula& formula, std::vector<Lit> literals, std::int64_t least,
                      std::string_view stem);

}  // namespace samsp
