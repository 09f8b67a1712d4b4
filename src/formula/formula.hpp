// A formula as data: variables, clauses and linear atoms, in named groups. It knows no syntax;
// `smt_writer.hpp` turns it into text.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/budget.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// Each holds those before it.
enum class Logic { boolean, difference, linear };

/// A Boolean constant, or a variable or atom of a `Formula`, or its negation.
class Lit {
 public:
  /// False.
  constexpr Lit() = default;
  static constexpr Lit constant(bool value) { return Lit(value ? 1 : 0); }

  constexpr Lit operator!() const { return Lit(code_ ^ 1U); }
  constexpr bool is_true() const { return code_ == 1; }
  constexpr bool is_false() const { return code_ == 0; }
  constexpr bool is_constant() const { return code_ < 2; }
  constexpr bool operator==(const Lit&) const = default;

  constexpr std::uint32_t node() const { return code_ / 2; }
  constexpr bool negated() const { return code_ % 2 == 0; }

 private:
  friend class Formula;
  constexpr explicit Lit(std::uint32_t code) : code_(code) {}

  std::uint32_t code_ = 0;
};

/// A number, or an integer variable or expression of a `Formula`.
class Term {
 public:
  constexpr Term(std::int64_t number = 0) : number_(number) {}

  constexpr std::optional<std::int64_t> number() const {
    return node_.is_constant() ? std::optional(number_) : std::nullopt;
  }
  constexpr std::uint32_t node() const { return node_.node(); }

 private:
  friend class Formula;
  constexpr explicit Term(Lit node) : node_(node) {}

  Lit node_;
  std::int64_t number_ = 0;
};

class QueryTooLarge : public InputError {
 public:
  QueryTooLarge(Work bytes, std::size_t limit);
};

/// A group that stays empty leaves no trace. Building throws `Stopped` when the budget is spent,
/// and `QueryTooLarge` once the text would pass about `most_bytes`.
class Formula {
 public:
  enum class Op : std::uint8_t {
    name,
    number,  // leaves
    plus,
    minus,
    times,
    choice,  // integers
    at_most,
    less,
    at_least,
    equal,  // comparisons, of two terms or a chain of them
    all,
    any,
    implies,
    equivalent,  // connectives
  };
  enum class Act : std::uint8_t { comment, declare_bool, declare_int, define, clause, named };

  struct Command {
    Act act = Act::clause;
    /// `define` and `named` have a name, then what it names.
    std::span<const Lit> operands;
  };

  struct ConstraintGroup {
    std::string name;
    std::string comment;
    std::size_t begin = 0;
    std::int64_t variables = 0;
    std::int64_t assertions = 0;
  };

  /// `plus - minus + constant`, where a variable may be missing.
  struct Difference {
    std::uint32_t plus = 0;
    std::uint32_t minus = 0;
    std::int64_t constant = 0;
  };

  Formula(Budget budget, std::size_t most_bytes);

  /// The comment is one line or several. Users' text goes through `symbol` first.
  void open_group(std::string name, std::string comment);
  /// One line.
  void comment(std::string_view text);
  /// By the part of a symbol before its first dot. Each is added to the comment of the first group
  /// that declares such a symbol.
  void explain_symbols(std::map<std::string_view, std::string_view> meanings) {
    unexplained_ = std::move(meanings);
  }
  /// One line, which stands as a comment above the empty clause, if there comes to be one.
  void explain_refutation(std::string why) { why_refuted_ = std::move(why); }
  /// Limits on sums are to be clauses, whatever that costs.
  void forbid_arithmetic() { forbids_arithmetic_ = true; }
  bool forbids_arithmetic() const { return forbids_arithmetic_; }

  Term declare_int(std::string_view name);
  /// Declares `stem.N.N...`.
  Lit declare_bool(std::string_view stem, std::initializer_list<std::int64_t> numbers = {});
  Lit define_bool(std::string_view name, Lit meaning);

  Term sum(std::span<const Term> terms);
  Term plus(Term a, Term b) { return Term(apply(Op::plus, {a, b})); }
  Term minus(Term a, Term b) { return Term(apply(Op::minus, {a, b})); }
  Term times(std::int64_t factor, Term term);
  Term choice(Lit condition, Term then, Term otherwise);

  Lit at_most(Term a, Term b) { return compare(Op::at_most, {a, b}); }
  Lit less(Term a, Term b) { return compare(Op::less, {a, b}); }
  Lit at_least(Term a, Term b) { return compare(Op::at_least, {a, b}); }
  Lit equal(Term a, Term b) { return compare(Op::equal, {a, b}); }
  Lit between(Term low, Term term, Term high) { return compare(Op::at_most, {low, term, high}); }

  Lit all_of(std::vector<Lit> literals);
  Lit any_of(const std::vector<Lit>& literals);
  Lit implies(Lit a, Lit b) { return add_node(Op::implies, std::initializer_list<Lit>{a, b}); }
  Lit equivalent(Lit a, Lit b) {
    return add_node(Op::equivalent, std::initializer_list<Lit>{a, b});
  }

  /// Drops false literals, and the whole clause if one is true.
  void clause(std::span<const Lit> literals);
  void clause(std::initializer_list<Lit> literals) { clause({literals.begin(), literals.size()}); }
  void require(Lit literal) { clause({literal}); }
  /// The name may come back in an unsat core.
  void require_named(std::string_view name, Lit literal);

  /// Removes the commands that `keeps` refuses, and the groups that then have none.
  void filter(const std::function<bool(int group, const Command&)>& keeps);

  /// It has an empty clause: no solver is needed to refute it.
  bool refuted() const { return refuted_; }
  /// The narrowest that holds it.
  Logic logic() const { return logic_; }
  /// About how long its text is.
  std::size_t bytes() const { return bytes_; }
  const Budget& budget() const { return budget_; }
  const std::vector<ConstraintGroup>& groups() const { return groups_; }

  template <class Visit>
  void for_each_command(int group, Visit visit) const {
    const std::size_t end = group + 1 < count_of(groups_) ? groups_[group + 1].begin : code_.size();
    for (std::size_t at = groups_[group].begin; at < end;) {
      const std::uint32_t head = code_[at++].code_;
      visit(Command{static_cast<Act>(head % acts), {code_.data() + at, head / acts}});
      at += head / acts;
    }
  }

  Op op(std::uint32_t node) const { return nodes_[node].op; }
  std::span<const Lit> operands(std::uint32_t node) const {
    return {operands_.data() + nodes_[node].first, nodes_[node].count};
  }
  std::string_view name(std::uint32_t node) const {
    return {names_.data() + nodes_[node].first, nodes_[node].count};
  }
  std::int64_t number(std::uint32_t node) const { return numbers_[nodes_[node].first]; }
  /// `a - b`, if difference logic can say it.
  std::optional<Difference> difference(Lit a, Lit b) const;

 private:
  static constexpr std::uint32_t acts = 8;

  struct Node {
    Op op = Op::name;
    /// In `names_`, `numbers_` or `operands_`.
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t bytes = 0;
  };

  Lit push_node(Op op, std::size_t first, std::size_t count, std::size_t bytes);
  Lit add_name(std::string_view stem, std::initializer_list<std::int64_t> numbers = {});
  Lit add_node(Op op, std::span<const Lit> operands);
  Lit node_of(Term term);
  Lit apply(Op op, std::initializer_list<Term> terms);
  Lit compare(Op op, std::initializer_list<Term> terms);
  bool gather(std::uint32_t node, bool negated, Difference& sum) const;
  void explain(Lit symbol);
  void add_command(Act act, std::span<const Lit> operands);

  Budget budget_;
  std::size_t most_bytes_;
  std::size_t bytes_ = 0;
  std::size_t next_poll_ = 0;
  /// The first stands for the constants.
  std::vector<Node> nodes_{1};
  std::string names_;
  std::vector<std::int64_t> numbers_;
  std::vector<Lit> operands_;
  /// Each command is its act and length in one word, then its operands.
  std::vector<Lit> code_;
  std::vector<Lit> scratch_;
  std::vector<ConstraintGroup> groups_;
  std::optional<ConstraintGroup> pending_{{"formula"}};
  Logic logic_ = Logic::boolean;
  bool refuted_ = false;
  std::string why_refuted_;
  bool forbids_arithmetic_ = false;
  std::map<std::string_view, std::string_view> unexplained_;
};

}  // namespace samsp
