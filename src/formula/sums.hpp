// Upper limits on sums of weighted literals, in three forms.
#pragma once

#include <string>
#include <vector>

#include "formula/formula.hpp"
#include "support/numbers.hpp"

namespace samsp {

struct Weighted {
  Amount weight = 0;
  Lit literal;
};

/// Its value is the largest weight whose literal is true, or 0. Weights are positive. It stands for
/// a unary number, or for alternatives of which at most one is true.
using Addend = std::vector<Weighted>;

/// "The addends add up to at most `bound`", without constants or weights that break it alone.
struct SumLimit {
  std::vector<Addend> addends;
  Amount bound = 0;
};

/// Takes constant literals out of the addends, and returns what they add for certain.
Amount fold_constants(std::vector<Addend>& addends);

/// Folds constants, and forbids each literal that is too heavy by itself. No addends are left if
/// that settles the limit. The addends keep their order, and weights rise within each.
SumLimit simplified(Formula& formula, std::vector<Addend> addends, Amount bound);

/// The value of a unary number whose weights rise.
Term unary_term(Formula& formula, const Addend& addend);

/// Linear arithmetic. Each addend is a unary number: a true literal makes all lighter ones true.
void limit_by_sum(Formula& formula, const SumLimit& limit);

/// A tree of unary adders with one output per reachable sum; for addends of which no two
/// fit, an at-most-one. New names begin with `stem`.
void limit_by_totalizer(Formula& formula, const SumLimit& limit, const std::string& stem);

/// A reduced decision diagram with one layer per addend. If it would have more than `most_nodes`,
/// writes nothing and returns false.
bool limit_by_diagram(Formula& formula, const SumLimit& limit, const std::string& stem,
                      int most_nodes);

/// The sum as a unary number that can only fall short: an output is true only if the sum reaches
/// its weight. Each addend is a unary number, and the sum never exceeds `most`.
Addend sum_from_below(Formula& formula, std::vector<Addend> addends, Amount most,
                      const std::string& stem);

}  // namespace samsp
