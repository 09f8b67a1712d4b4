#include "formula/smt_writer.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a formula knows the narrowest logic that holds it") {
  Formula formula({}, 1U << 20U);
  const Lit flag = formula.declare_bool("flag");
  CHECK(formula.logic() == Logic::boolean);
  const Term x = formula.declare_int("x");
  const Term y = formula.declare_int("y");
  formula.clause({flag, formula.at_least(formula.minus(x, y), -3)});
  formula.require(formula.between(1, x, 4));
  formula.require(formula.less(7, formula.plus(y, 2)));
  CHECK(formula.logic() == Logic::difference);

  CHECK(contains(SmtWriter(formula).body().take(),
                 "(assert (or flag (>= (- x y) (- 3))))\n(assert (<= 1 x 4))\n"));
  CHECK(contains(
      SmtWriter(formula, Logic::difference).body().take(),
      "(assert (and (<= (- zero x) (- 1)) (<= (- x zero) 4)))\n(assert (< (- zero y) (- 5)))\n"));
  CHECK(value_in({{"x", -2}, {"zero", -5}}, formula, x).value_or(0) == 3);

  formula.require(formula.at_most(formula.plus(x, y), 5));
  CHECK(formula.logic() == Logic::linear);
  CHECK_THROWS_AS(SmtWriter(formula, Logic::difference), std::logic_error);
}

}  // namespace
}  // namespace samsp::test
