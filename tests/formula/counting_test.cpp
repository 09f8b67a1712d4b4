// The at-most-one and cardinality encodings, on every assignment of their inputs.
#include <doctest/doctest.h>

#include <bit>
#include <functional>
#include <map>
#include <utility>

#include "formula/at_most_one.hpp"
#include "formula/cardinality_network.hpp"
#include "formula/s_expression.hpp"
#include "formula/smt_writer.hpp"
#include "support/numbers.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

/// With their inputs fixed, these encodings are Horn clauses, so unit propagation decides them.
class HornClauses {
 public:
  HornClauses(int inputs, const std::function<void(Formula&, const std::vector<Lit>&)>& encode)
      : inputs_(inputs) {
    Formula formula({}, 1U << 24U);
    std::vector<Lit> literals;
    for (int i = 0; i < inputs; ++i) literals.push_back(formula.declare_bool("in", {i}));
    encode(formula, literals);
    const std::string text = SmtWriter(formula).body().take();
    SExpressionReader reader(text, "");
    while (const std::optional<SExpression> command = reader.next()) {
      const SExpression& argument = command->items[1];
      if (command->starts_with("declare-const")) {
        REQUIRE(variables_.emplace(argument.atom, count_of(variables_)).second);
      } else {
        add_literals(argument, clauses_.emplace_back());
      }
    }
  }

  int clause_count() const { return count_of(clauses_); }

  /// Raises the one auxiliary variable of each broken clause, until none is broken or none can be.
  bool allows(std::uint64_t assignment) const {
    std::vector<char> values(variables_.size());
    for (int i = 0; i < inputs_; ++i) values[i] = static_cast<char>((assignment >> i) & 1U);
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Clause& clause : clauses_) {
        bool satisfied = false;
        int head = -1;
        for (const auto& [variable, positive] : clause) {
          satisfied = satisfied || (values[variable] != 0) == positive;
          if (positive && variable >= inputs_) head = variable;
        }
        if (satisfied) continue;
        if (head < 0) return false;
        values[head] = 1;
        changed = true;
      }
    }
    return true;
  }

 private:
  using Clause = std::vector<std::pair<int, bool>>;

  void add_literals(const SExpression& term, Clause& clause) const {
    if (term.starts_with("or")) {
      for (std::size_t i = 1; i < term.items.size(); ++i) add_literals(term.items[i], clause);
    } else if (term.atom != "false") {
      const std::string name(term.is_list ? term.items[1].atom : term.atom);
      clause.emplace_back(variables_.at(name), !term.is_list);
    }
  }

  int inputs_;
  std::map<std::string, int> variables_;
  std::vector<Clause> clauses_;
};

HornClauses at_most_clauses(int inputs, int most) {
  return {inputs, [&](Formula& s, const auto& in) { network_at_most(s, in, most, "n"); }};
}

TEST_CASE("a ladder allows exactly the assignments with at most one true literal") {
  for (int n = 0; n <= 8; ++n) {
    const HornClauses ladder(n, [](Formula& s, const auto& in) { ladder_at_most_one(s, in, "l"); });
    CHECK(ladder.clause_count() == std::max(3 * n - 4, 0));
    for (std::uint64_t bits = 0; bits < 1U << n; ++bits) {
      REQUIRE(ladder.allows(bits) == (std::popcount(bits) <= 1));
    }
  }
}

TEST_CASE("a cardinality network allows exactly the assignments within its bound") {
  for (int n = 0; n <= 9; ++n) {
    for (int k = -1; k <= n + 1; ++k) {
      CAPTURE(n);
      CAPTURE(k);
      const HornClauses most = at_most_clauses(n, k);
      const HornClauses least(n,
                              [&](Formula& s, const auto& in) { network_at_least(s, in, k, "n"); });
      for (std::uint64_t bits = 0; bits < 1U << n; ++bits) {
        REQUIRE(most.allows(bits) == (std::popcount(bits) <= k));
        REQUIRE(least.allows(bits) == (std::popcount(bits) >= k));
      }
    }
  }
}

TEST_CASE("a cardinality network counts constants, repeats and negations") {
  for (int k = 0; k <= 6; ++k) {
    const HornClauses clauses(3, [&](Formula& s, const std::vector<Lit>& in) {
      network_at_most(s, {in[0], in[0], !in[1], in[2], Lit::constant(true), Lit()}, k, "n");
    });
    for (int bits = 0; bits < 8; ++bits) {
      CHECK(clauses.allows(bits) == (2 * (bits % 2) + 1 - bits / 2 % 2 + bits / 4 + 1 <= k));
    }
  }
}

// Only mergers of some dozens of inputs are smaller when recursive.
TEST_CASE("a large cardinality network is exact on both sides of its bound") {
  Random random(1);
  for (const auto& sizes : {std::pair(63, 40), std::pair(64, 63), std::pair(61, 31)}) {
    const int n = sizes.first;
    const int k = sizes.second;
    const HornClauses clauses = at_most_clauses(n, k);
    for (int round = 0; round < 60; ++round) {
      const int count = k + round % 2;
      std::uint64_t bits = 0;
      while (std::popcount(bits) < count) bits |= std::uint64_t{1} << random.between(0, n - 1);
      REQUIRE(clauses.allows(bits) == (count <= k));
    }
  }
}

TEST_CASE("a cardinality network is far smaller than one of direct mergers") {
  // The last direct merger alone would take 128 * 128 clauses.
  CHECK(at_most_clauses(256, 255).clause_count() < 128 * 128);
}

}  // namespace
}  // namespace samsp::test
