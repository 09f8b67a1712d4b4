// Small jobs on text that several folders need.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

/// A user's text made safe for a terminal: control characters are written as escapes.
std::string printable(std::string_view text);

/// The text in single quotes, printable, and cut short if very long.
std::string in_quotes(std::string_view text);

/// "; did you mean 'x'?" if one of `known` is near `word`, else empty.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known);

/// Replaces each `{{name}}` in one pass; values are not searched again. An unknown name is an
/// `InputError` at its line of `file`.
std::string fill_template(std::string_view text, const std::map<std::string, std::string>& values,
                          const std::string& file);

}  // namespace samsp
