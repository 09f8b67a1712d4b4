// What the program says about itself, all drawn from the table of commands.
#pragma once

#include <string>

#include "cli/command.hpp"

namespace samsp::cli {

/// Such as "samsp encode FILE --horizon H [OPTION...]".
std::string synopsis(const Command& command);
/// Such as "--output PATH, -o".
std::string option_heading(const Option& option);
std::string option_help(const Option& option);

std::string program_help();
std::string tuning_table();
std::string command_help(const Command& command);
/// In Markdown, for the manual.
std::string parts_table();

}  // namespace samsp::cli
