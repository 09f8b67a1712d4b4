// The user's choice of encoding: a preset, and switches that override its parts.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace samsp {

/// The text of a header, and the file that it came from.
struct HeaderTemplate {
  std::string text;
  std::string file;
};

struct EncodingOptions {
  std::string name = "auto";
  /// By the name of the option, such as {"symmetry", "none"}. See `encoding/configuration.hpp`.
  std::map<std::string, std::string> switches;
  /// Replaces `templates/query.smt2`.
  std::optional<HeaderTemplate> header;
  /// Those of `--tune`, by name. See `support/tuning.def`.
  std::map<std::string, double> tuning;
};

}  // namespace samsp
