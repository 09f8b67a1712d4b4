// What the fuzz targets share. A parser may refuse any input with an `InputError`; every other
// exception, and whatever a sanitiser reports, is a finding.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/load.hpp"

namespace samsp::fuzz {

/// Each target defines it.
void parse(std::string_view bytes);

/// Writes into a folder of this process's own, and returns the file's path.
std::filesystem::path scratch_file(const std::string& name, std::string_view bytes);

/// Loads a scratch file, whose includes cannot leave the folder. If it is accepted, its conversion
/// to XML must be accepted too, and convert to itself.
void load_and_convert(const std::filesystem::path& file);

/// Reads the file as a sweep's rows, and as orders for a replan of a small machine.
void read_as_sheet(const std::filesystem::path& file, const std::string& time_zero,
                   const std::string& now);

}  // namespace samsp::fuzz
