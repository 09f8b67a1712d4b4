// From the words after a command's name to its arguments.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace samsp::cli {

/// Throws `InputError` for bad usage. With --help, nothing else is required.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace samsp::cli
