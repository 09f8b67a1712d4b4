// Reads the S-expressions of SMT-LIB 2.6.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

/// Its text points into what was read.
struct SExpression {
  SExpression() = default;
  SExpression(SExpression&&) = default;
  SExpression& operator=(SExpression&&) = default;
  /// It does not recurse, so lists may nest as deeply as they like.
  ~SExpression();
  /// An atom without its bars, or a string with its quotes. Empty for a list.
  std::string_view atom;
  std::vector<SExpression> items;
  bool is_list = false;
  /// The atom stood between bars, so it is no numeral.
  bool is_quoted = false;
  int line = 0;

  bool starts_with(std::string_view word) const { return !items.empty() && items[0].atom == word; }
};

/// The text ends inside an expression. From a live solver, more may follow.
class UnfinishedExpression : public InputError {
 public:
  using InputError::InputError;
};

class SExpressionReader {
 public:
  /// No reply of a solver nests deeper, and a flood of brackets must not fill the memory.
  static constexpr std::size_t deepest_reply = 500;

  SExpressionReader(std::string_view text, std::string file, std::size_t deepest = deepest_reply);

  /// Nothing at the end of the text. Throws `InputError` at a line of the file.
  std::optional<SExpression> next();

 private:
  std::string_view take_atom();
  void skip_blanks();
  std::string_view take(std::size_t count);
  std::string_view take_quoted();

  std::string_view rest_;
  Origin origin_;
  std::size_t deepest_;
};

}  // namespace samsp
