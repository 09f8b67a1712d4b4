// At most one of some literals is true.
#pragma once

#include <span>
#include <string_view>

#include "formula/formula.hpp"

namespace samsp {

/// The regular, or ladder, encoding: n - 1 variables named `stem.N`, and 3n - 4 clauses.
void ladder_at_most_one(Formula& formula, std::span<const Lit> literals, std::string_view stem);

}  // namespace samsp
