// DIMACS CNF, and the replies of SAT solvers.
#pragma once

#include <string>
#include <string_view>

#include "formula/formula.hpp"
#include "formula/reply.hpp"

namespace samsp {

/// The formula is Boolean. A comment gives each variable's name; those that stand for a part of a
/// clause have none.
std::string dimacs_text(const Formula& formula, std::string_view heading);

/// It is in the SAT competition's form, or MiniSat's.
bool is_dimacs_reply(std::string_view text);

/// Of a solver to `dimacs_text`. Throws `InputError`, at a line of `file`.
Reply parse_dimacs_reply(std::string_view text, const Formula& formula, const std::string& file);

}  // namespace samsp
