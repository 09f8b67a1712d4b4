// Options that several commands share, each group with the function that reads it.
#pragma once

#include <cstdint>
#include <optional>

#include "campaign/shard.hpp"
#include "cli/command.hpp"
#include "formats/load.hpp"
#include "solver/portfolio.hpp"
#include "support/budget.hpp"

namespace samsp::cli {

/// --set, --orders, --format
Options instance_options();
LoadOptions read_load_options(const Arguments& arguments);
/// The same for a command that minimises, whose objective follows the workload unless it is named.
LoadOptions read_solve_load_options(const Arguments& arguments);
/// Loads the first operand.
Instance read_instance(const Arguments& arguments);
void warn_of_instance(const Instance& instance);
/// For a command that minimises something.
void warn_of_objective(const Instance& instance);

/// Each of these is read by `read_load_options`, where a command has it.
Option objective_option();
Option cycle_option();
/// --from, --now
Options plan_options();
/// --horizon, --period and --bound, with all that says what they bound
Options question_options();
/// Whichever of the three is given.
std::optional<Time> read_bound(const Arguments& arguments, const Instance& instance);

/// --solver, --solver-arg, --seed, --cross-check, --keep
Options solver_options();
SolverOptions read_solver_options(const Arguments& arguments);

/// --time-limit, --memory-limit, --jobs
Options limit_options();
/// Its clock starts now.
Budget read_budget(const Arguments& arguments);
Shard read_shard(const Arguments& arguments);
std::optional<std::int64_t> read_memory_limit(const Arguments& arguments);
int read_jobs(const Arguments& arguments);

Option json_option();
Option output_option();
Option quiet_option();

}  // namespace samsp::cli
