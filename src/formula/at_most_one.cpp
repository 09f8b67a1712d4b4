#include "formula/at_most_one.hpp"

#include "support/numbers.hpp"

namespace samsp {

/// Rung k says that one of the first k literals is true. A true literal stands where the rungs turn
/// from false to true, and they turn only once.
void ladder_at_most_one(Formula& formula, std::span<const Lit> literals, std::string_view stem) {
  const int count = count_of(literals);
  Lit below = Lit::constant(false);
  for (int k = 1; k <= count; ++k) {
    const Lit rung = k < count ? formula.declare_bool(stem, {k}) : Lit::constant(true);
    formula.clause({!below, rung});
    formula.clause({!literals[k - 1], rung});
    formula.clause({!literals[k - 1], !below});
    below = rung;
  }
}

}  // namespace samsp
