// The stored runs of a comparison, version 1: one JSON file each. Its name is a hash of the script,
// the solver and the limits, so a changed one can never meet an old run.
#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "tools/compare/attempt.hpp"

namespace samsp {

nlohmann::ordered_json attempt_json(const Attempt& attempt);

/// Nothing if the file is missing or damaged.
std::optional<Attempt> load_attempt(const std::filesystem::path& file);
void save_attempt(const std::filesystem::path& file, const Attempt& attempt);

}  // namespace samsp
