// How the program meets signals.
#pragma once

namespace samsp::cli {

/// Ctrl-C, SIGTERM and SIGHUP spend every budget, so that the best result so far is still written.
/// Another one, over a second later, ends the program at once. A closed pipe and a file size limit
/// become errors of the write that meets them.
void handle_signals();

}  // namespace samsp::cli
