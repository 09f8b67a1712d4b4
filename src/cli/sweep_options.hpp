// What `sweep`, `merge` and `bottleneck` share.
#pragma once

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/tables.hpp"
#include "tools/sweep/sweep.hpp"

namespace samsp::cli {

/// The instance and solve options, --output DIR and --quiet
Options sweep_options();
SweepOptions read_sweep_options(const Arguments& arguments);

/// A bar on a terminal, and elsewhere a line per run, on standard error.
SweepListener sweep_progress(const Arguments& arguments);

Option sweep_page_option();
TableTexts sweep_texts(const Sweep& sweep);

/// The exit status. Throws the first failure of a run.
int sweep_status(const Sweep& sweep);

}  // namespace samsp::cli
