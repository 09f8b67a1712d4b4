// The user's choice of encoding: a preset, and switches that override its parts.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "support/tuning.hpp"

namespace samsp {

/// The text of a header, and the file that it came from.
struct HeaderTemplate {
  std::string text;
  std::string file;
};

/// What a time index says of the starts.
enum class StartValues {
  integers,  ///< Each is an integer, which the order literals define.
  literals,  ///< Only the order literals, so that the formula may be Boolean.
  clauses,   ///< Likewise, and no limit may be a sum.
};

struct EncodingOptions {
  std::string name = "auto";
  /// By the name of the option, such as {"symmetry", "none"}. See `encoding/configuration.hpp`.
  std::map<std::string, std::string> switches;
  /// Replaces `templates/query.smt2`.
  std::optional<HeaderTemplate> header;
  /// Those of `--tune`, by name. See `support/tuning.def`.
  std::map<std::string, double> tuning;
  StartValues start_values = StartValues::integers;
  std::set<std::string, std::less<>> skipped;

  /// Throws `InputError`.
  Tuning tuned() const {
    Tuning all = tuning_with(tuning);
    all.skipped = skipped;
    return all;
  }
};

}  // namespace samsp
