// The man page and the shell completion, drawn from the table of commands so that they stay true.
#pragma once

#include <string>

namespace samsp::cli {

std::string man_page();
std::string bash_completion();

}  // namespace samsp::cli
