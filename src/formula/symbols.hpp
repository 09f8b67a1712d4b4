// Users' text, made safe for the names and comments of a formula.
#pragma once

#include <string>
#include <string_view>

namespace samsp {

/// A user's text as one dot-free part of a symbol. Bytes other than letters, digits, `-` and `_`
/// become `%XX`, so different texts stay different. It never begins a symbol.
std::string symbol(std::string_view text);

/// A user's text for a comment or a quoted symbol: one line, without `|`, `\` or parentheses.
std::string prose(std::string_view text);

}  // namespace samsp
