// The value of an SMT-LIB term over Booleans and integers, under a model.
#pragma once

#include <map>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formula/reply.hpp"
#include "formula/s_expression.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// True is 1. It refers to the values, and to the text of what it is given to define.
class Evaluator {
 public:
  explicit Evaluator(const Values& values) : values_(values) {}

  /// Takes a `define-fun` command.
  void define(SExpression command);

  /// Throws `InputError` for an unknown symbol, a division by 0, or a number beyond 64 bits.
  Work value_of(const SExpression& term);

 private:
  using Bindings = std::unordered_map<std::string_view, std::vector<Work>>;

  /// A list whose value is being worked out. Terms nest too deeply for recursion.
  struct Frame {
    const SExpression* term = nullptr;
    std::vector<Work> operands;
    /// The operands are bound, and the last value is that of the body.
    bool is_in_body = false;
    /// Of a call: the caller's.
    Bindings outer;
  };

  Work value_of_atom(const SExpression& term);
  /// The next term whose value the frame needs. Null when its last operand is its own value.
  const SExpression* advance(Frame& frame);
  const SExpression* advance_let(Frame& frame);
  const SExpression* advance_call(Frame& frame, const SExpression& definition);

  const Values& values_;
  std::unordered_map<std::string_view, SExpression> definitions_;
  std::unordered_map<std::string_view, Work> constants_;
  /// The innermost binding of a name is its last.
  Bindings bindings_;
  /// The values of earlier calls, by definition and arguments.
  std::map<std::pair<const SExpression*, std::vector<Work>>, Work> calls_;
  std::size_t depth_ = 0;
};

}  // namespace samsp
