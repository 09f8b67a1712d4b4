// What a solver printed, read as S-expressions.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "support/verdict.hpp"

namespace samsp {

using Values = std::unordered_map<std::string, std::int64_t>;

struct Reply {
  Verdict verdict = Verdict::unknown;
  /// After sat: the integer constants of `get-value` or `get-model`.
  Values values;
  /// After unsat: the names of `get-unsat-core`, if it was asked for.
  std::vector<std::string> core;
};

/// Throws `InputError`, at a line of `file`, if there is no verdict or anything wrong precedes it.
Reply parse_reply(std::string_view text, const std::string& file);

}  // namespace samsp
