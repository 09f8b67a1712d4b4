// Writes strict SMT-LIB 2.6, one command a line. No other code does, but for the judge of
// certificates.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formula/formula.hpp"
#include "formula/reply.hpp"
#include "support/verdict.hpp"

namespace samsp {

const char* name_of(Logic logic);

/// Commands that need no formula.
namespace smt {
constexpr const char* check = "(check-sat)\n";
constexpr const char* push = "(push 1)\n";
constexpr const char* pop = "(pop 1)\n";
constexpr const char* get_core = "(get-unsat-core)\n";
constexpr const char* exit = "(exit)\n";
std::string seed(std::int64_t value);
std::string status(Verdict verdict);
/// A user's header that names QF_LIA, with this logic in its place.
std::string with_logic(std::string header, Logic logic);
}  // namespace smt

/// Each call appends to one text. It throws `Stopped` when the budget is spent.
class SmtWriter {
 public:
  enum class Produce { models, cores };

  /// The logic must hold the formula. Strict difference logic has no bounds on a lone variable, so
  /// there every value is counted from one more variable, `zero`.
  explicit SmtWriter(const Formula& formula, Logic logic = Logic::linear, Budget budget = {});

  SmtWriter& text(std::string_view commands);
  /// The option and the logic.
  SmtWriter& open(Produce produce = Produce::models);
  /// Every group. Of one that `asserted` marks as false, only the declarations.
  SmtWriter& body(const std::vector<bool>& asserted = {});
  SmtWriter& group(int index, bool asserted = true);
  SmtWriter& require(std::span<const Lit> literals);
  /// Asks for the values of those terms that are variables, if any is, and of the Boolean
  /// variables.
  SmtWriter& get_values(std::span<const Term> terms, std::span<const Lit> booleans = {});

  /// Nothing for a number. This is no standard SMT-LIB; Z3 and OptiMathSAT know it.
  SmtWriter& minimise(Term term);
  std::string take() { return std::move(text_); }

 private:
  void write(const Formula::Command& command);
  void write(Lit literal);
  /// The negation of a comparison with a number, without `not`: "b is not 5 or less before a" reads
  /// better as "b is at least 6 before a". False for any other node.
  bool write_opposite(std::uint32_t node);
  void write_node(std::uint32_t node);
  void write_application(const char* function, std::span<const Lit> operands);
  void write_differences(std::uint32_t node);
  void write_number(std::int64_t number);

  const Formula& formula_;
  Logic logic_;
  Budget budget_;
  std::string text_;
};

/// What a model says of a term that is a number or a variable. Nothing if it leaves it out.
std::optional<Work> value_in(const Values& values, const Formula& formula, Term term);

}  // namespace samsp
