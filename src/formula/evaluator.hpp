// The value of an SMT-LIB term over Booleans and integers, under a model.
#pragma once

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

  Work value_of_atom(std::string_view atom);
  Work value_of_let(const SExpression& term);
  Work call(const SExpression& definition, std::span<const Work> arguments);

  const Values& values_;
  std::unordered_map<std::string_view, SExpression> definitions_;
  std::unordered_map<std::string_view, Work> constants_;
  /// The innermost binding of a name is its last.
  Bindings bindings_;
  int calls_ = 0;
};

}  // namespace samsp
