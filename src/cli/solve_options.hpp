// The options that choose how an instance is encoded and searched.
#pragma once

#include "cli/command.hpp"
#include "search/solve.hpp"

namespace samsp::cli {

/// --encoding, its switches, --header and --tune
Options encoding_options();
EncodingOptions read_encoding_options(const Arguments& arguments);

/// The encoding, solver and limit options, and --search
Options solve_options();
SolveOptions read_solve_options(const Arguments& arguments);

}  // namespace samsp::cli
