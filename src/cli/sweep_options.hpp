// What `sweep`, `merge` and `bottleneck` share.
#pragma once

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "sweep/sweep.hpp"

namespace samsp::cli {

/// The instance and solve options, --output DIR and --quiet
Options sweep_options();
SweepOptions read_sweep_options(const Arguments& arguments);

/// A bar on a terminal, and elsewhere a line per run, on standard error.
SweepListener sweep_progress(const Arguments& arguments);

/// --json, --csv
Options table_options();
enum class TableForm { text, csv, json };
TableForm read_table_form(const Arguments& arguments);

Option sweep_page_option();
/// Prints the table, and writes the page if one was asked for.
void show_sweep(const Sweep& sweep, TableForm form, const Output& page);

/// The exit status. Throws the first failure of a run.
int sweep_status(const Sweep& sweep);

}  // namespace samsp::cli
