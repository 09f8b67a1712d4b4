// What a solver printed, read as S-expressions.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "support/verdict.hpp"

namespace samsp {

using Values = std::unordered_map<std::string, std::int64_t>;

struct Reply {
  Verdict verdict = Verdict::unknown;
  /// After sat: the integer and Boolean constants of `get-value` or `get-model`. True is 1.
  Values values;
  /// After unsat: the names of `get-unsat-core`, if it was asked for.
  std::vector<std::string> core;
  /// Options that the solver does not know.
  int unsupported = 0;
};

/// The seed, and what the solver is to produce.
constexpr int options_in_a_query = 2;

/// Throws `InputError`, at a line of `file`, if there is no verdict or anything wrong precedes it.
/// Each of the `options` that the script set may be answered with `unsupported`.
Reply parse_reply(std::string_view text, const std::string& file, int options = 0);

/// How many whole responses the text holds, but for `success` and any `unsupported` at its start.
/// Nothing if it is malformed for good.
std::optional<int> count_responses(std::string_view text);

}  // namespace samsp
