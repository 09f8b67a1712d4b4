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
};

/// Throws `InputError`, at a line of `file`, if there is no verdict or anything wrong precedes it.
Reply parse_reply(std::string_view text, const std::string& file);

/// How many whole responses the text holds, `success` aside. Nothing if it is malformed for good.
std::optional<int> count_responses(std::string_view text);

}  // namespace samsp
