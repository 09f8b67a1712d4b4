// Comma-separated values, as spreadsheets save them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/sheet.hpp"
#include "model/limits.hpp"

namespace samsp {

/// A first line such as `sep=;` overrides the separator. Without either, it is the first comma,
/// semicolon or tab outside quotes. Blank lines are left out.
/// Throws `InputError` with file, line and cause.
std::vector<SheetRow> split_csv(std::string text, const std::string& file,
                                std::optional<char> separator = std::nullopt);

std::vector<SheetRow> read_csv(const std::filesystem::path& file,
                               std::size_t most_bytes = limits::instance_bytes);

}  // namespace samsp
