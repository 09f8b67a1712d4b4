// Turns each kind of failure into its message and exit status.
#pragma once

#include <functional>

namespace samsp::cli {

/// What the work returns, unless it throws or the process was interrupted.
int exit_status_of(const std::function<int()>& work);

}  // namespace samsp::cli
