// Ties a solver and its own children to this process, so that they die with it even on SIGKILL.
//
// They inherit the reading end of a pipe that is never written. When the writing end closes, the
// kernel sends their process group the signal chosen with F_SETSIG. No watchdog process is needed.
#pragma once

#include "support/descriptor.hpp"

namespace samsp {

struct Pipe {
  /// Both ends close on exec, so neither leaks into a sibling. Throws `SolverError`.
  Pipe();

  Descriptor read_end;
  Descriptor write_end;
};

/// Gives a descriptor its number in the program that is about to be executed.
void hand_down(const Descriptor& descriptor, int number);

/// Called in the child, once it leads its group. It makes system calls only.
void attach_to_lifeline(const Pipe& lifeline);

/// Kills whatever still holds the lifeline, even if it left the group as `timeout` and daemons do,
/// and waits until it has gone. If nothing holds it, this costs one system call.
void kill_lifeline_holders(const Pipe& lifeline);

}  // namespace samsp
