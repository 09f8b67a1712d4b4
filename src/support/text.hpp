// Small jobs on text that several folders need.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

/// Without white space, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// For comparing names in any letter case, in any alphabet.
std::u32string case_folded(std::string_view text);

/// At least one digit, and nothing else.
bool is_digits(std::string_view text);

/// The parts between the separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

/// With `to` in place of every `from`, which is not empty.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// The line, from 1, on which the byte at `offset` stands.
int line_at(std::string_view text, std::size_t offset);

/// A user's text made safe for a terminal: control characters are written as escapes.
std::string printable(std::string_view text);

/// The text in single quotes, printable, and cut short if very long.
std::string in_quotes(std::string_view text);

/// "; did you mean 'x'?" if one of `known` is near `word`, else empty.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known);

/// Sixteen hexadecimal digits. Users' files hold them, so they must not change.
std::string hash_text(std::string_view text);

/// A map's keys, for `did_you_mean`.
template <class Map>
std::vector<std::string> keys_of(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.emplace_back(entry.first);
  return keys;
}

/// Replaces each `{{name}}` in one pass; values are not searched again. An unknown name is an
/// `InputError` at its line of `file`.
std::string fill_template(std::string_view text, const std::map<std::string, std::string>& values,
                          const std::string& file);

}  // namespace samsp
