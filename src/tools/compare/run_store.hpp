// A comparison's run as it is stored, version 1. Its key is a hash of the script, the solver and
// the limits.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "tools/compare/attempt.hpp"

namespace samsp {

nlohmann::ordered_json attempt_json(const Attempt& attempt);

/// Throws `InputError`.
Attempt read_attempt(const std::filesystem::path& file);
std::string attempt_text(const Attempt& attempt);

}  // namespace samsp
