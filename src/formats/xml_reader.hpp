// The XML format, version 1.
#pragma once

#include <filesystem>

#include "formats/load.hpp"
#include "formats/references.hpp"

namespace samsp {

/// Of the settings, it applies only those of parameters. Throws `InputError`.
Instance read_xml_instance(const std::filesystem::path& file, const LoadOptions& options,
                           References& references);

}  // namespace samsp
