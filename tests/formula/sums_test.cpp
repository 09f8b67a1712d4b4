#include "formula/sums.hpp"

#include <doctest/doctest.h>

#include "formula/smt_writer.hpp"
#include "formula/symbols.hpp"
#include "harness/sandbox.hpp"
#include "solver/portfolio.hpp"
#include "support/random.hpp"

using namespace samsp;

namespace {

/// Unary numbers with random weights, and a value for each.
struct Pinned {
  std::vector<Addend> addends;
  Amount total = 0;
};

Pinned pinned_addends(Formula& formula, Random& random, int count, int heaviest) {
  Pinned pinned;
  for (int i = 0; i < count; ++i) {
    Addend& addend = pinned.addends.emplace_back();
    const Amount weight = random.between(1, heaviest);
    const int digits = 1 + random.below(heaviest > 1 ? 3 : 1);
    const int value = random.chance(300 / (count + 3)) ? random.below(digits + 1) : 0;
    for (int digit = 1; digit <= digits; ++digit) {
      addend.push_back({weight * digit, formula.declare_bool("x", {i, digit})});
      formula.clause({digit <= value ? addend.back().literal : !addend.back().literal});
    }
    pinned.total += weight * value;
  }
  return pinned;
}

bool satisfiable(Portfolio& portfolio, Formula& formula) {
  const std::string text =
      "(set-logic QF_LIA)\n" + SmtWriter(formula).body().take() + "(check-sat)\n";
  return portfolio.ask({"sum", text, [](const Values&) { return ""; }}, {}).reply.verdict ==
         Verdict::sat;
}

}  // namespace

TEST_CASE("each form of a limit admits exactly the sums within it") {
  Portfolio portfolio({});
  for (int round = 0; round < 360; ++round) {
    Random random(round / 3);
    Formula formula({}, 1U << 20U);
    const bool many = round % 12 < 3;
    const Pinned pinned =
        pinned_addends(formula, random, many ? 30 : 1 + random.below(6), many ? 1 : 4);
    const Amount bound = many ? 1 : pinned.total + random.between(-2, 1);
    const SumLimit limit = simplified(formula, pinned.addends, bound);
    if (round % 3 == 0) limit_by_sum(formula, limit);
    if (round % 3 == 1) limit_by_totalizer(formula, limit, "t");
    if (round % 3 == 2) REQUIRE(limit_by_diagram(formula, limit, "d", 10'000));
    INFO("round ", round);
    CHECK(satisfiable(portfolio, formula) == (pinned.total <= bound));
  }
}

TEST_CASE("a sum from below can claim exactly the weights that it reaches") {
  Portfolio portfolio({});
  for (int round = 0; round < 100; ++round) {
    Random random(round);
    Formula formula({}, 1U << 20U);
    const Pinned pinned = pinned_addends(formula, random, 1 + random.below(5), 3);
    const Addend sum = sum_from_below(formula, pinned.addends, pinned.total + 3, "s");
    const Weighted claim = sum[random.below(count_of(sum))];
    formula.clause({claim.literal});
    INFO("round ", round);
    CHECK(satisfiable(portfolio, formula) == (pinned.total >= claim.weight));
  }
}

TEST_CASE("a formula stops at its size limit") {
  Formula formula({}, 1000);
  const auto fill = [&] {
    for (int i = 0; i < 10'000; ++i) formula.declare_bool("x", {i});
  };
  CHECK_THROWS_AS(fill(), QueryTooLarge);
}

TEST_CASE("users' text stays text") {
  CHECK(symbol("a.b c)") == "a%2Eb%20c%29");
  CHECK(symbol("%2E") != symbol("."));
  CHECK(prose("x\n(exit) |\\") == "x%0A%28exit%29 %7C%5C");
}
