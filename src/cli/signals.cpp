#include "cli/signals.hpp"

#include <atomic>
#include <csignal>

#include "support/budget.hpp"

namespace samsp::cli {
namespace {

const Stopwatch program_watch;
std::atomic<double> first_signal_seconds{0};

void on_stop_signal(int signal_number) {
  // `timeout` signals both its child and the group, so two in quick succession count as one.
  if (interruption() == 0) {
    first_signal_seconds = program_watch.seconds();
    interrupt(signal_number);
  } else if (program_watch.seconds() > first_signal_seconds + 1) {
    std::signal(signal_number, SIG_DFL);
    std::raise(signal_number);
  }
}

}  // namespace

void handle_signals() {
  // Without SA_RESTART, so that a signal ends a read that waits on a terminal or a pipe.
  struct sigaction stop {};
  stop.sa_handler = on_stop_signal;
  sigaction(SIGINT, &stop, nullptr);
  sigaction(SIGTERM, &stop, nullptr);
  const bool under_nohup = std::signal(SIGHUP, SIG_IGN) == SIG_IGN;
  if (!under_nohup) sigaction(SIGHUP, &stop, nullptr);

  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // If this were inherited as ignored, the kernel would discard how each solver ended.
  std::signal(SIGCHLD, SIG_DFL);
}

}  // namespace samsp::cli
