// Pieces of strict SMT-LIB text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// A user's text as one dot-free part of a symbol. Bytes other than letters, digits, `-` and `_`
/// become `%XX`, so different texts stay different. It never begins a symbol.
std::string symbol(std::string_view text);

/// A user's text for a comment or a quoted symbol: one line, without `|`, `\` or parentheses.
std::string prose(std::string_view text);

/// `3` or `(- 3)`.
std::string numeral(std::int64_t value);

/// `(op a b ...)`, or the only operand, or `neutral` if there is none.
std::string applied(std::string_view op, const std::vector<std::string>& operands,
                    std::string_view neutral);

class QueryTooLarge : public InputError {
 public:
  QueryTooLarge(Work bytes, std::size_t limit);
};

}  // namespace samsp
