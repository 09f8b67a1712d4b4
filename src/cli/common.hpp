// Options that several commands share, and the public request that they fill in.
#pragma once

#include "campaign/shard.hpp"
#include "cli/command.hpp"
#include "samsp/request.hpp"

namespace samsp::cli {

/// --set, --orders, --format
Options instance_options();
Option objective_option();
Option cycle_option();
/// --from, --now, --keep-order
Options plan_options();
/// --horizon, --period and --bound, with all that says what they bound
Options question_options();
/// --solver, --solver-arg, --seed, --cross-check, --keep
Options solver_options();
/// --time-limit, --memory-limit, --jobs
Options limit_options();
/// --encoding, its switches, --header and --tune
Options encoding_options();
/// The encoding, solver and limit options, and --search
Options solve_options();
Option json_option();
Option output_option();
Option quiet_option();

/// Each has those of its options that the command was given.
api::Input read_input(const Arguments& arguments);
api::Question read_question(const Arguments& arguments);
api::Options read_options(const Arguments& arguments);

/// For a command that minimises nothing, and so asks about the makespan unless it is told
/// otherwise.
LoadOptions read_load_options(const Arguments& arguments);
Shard read_shard(const Arguments& arguments);

}  // namespace samsp::cli
