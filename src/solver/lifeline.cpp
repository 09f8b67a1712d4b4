#include "solver/lifeline.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace samsp {
namespace {

/// Above what scripts redirect. A fixed number tells a solver's descendants from a sibling that
/// holds a copy of every descriptor between its fork and its exec.
constexpr int lifeline_number = 97;

bool lifeline_is_released(const Pipe& lifeline, int milliseconds) {
  pollfd no_readers{lifeline.write_end.number(), 0, 0};
  return poll(&no_readers, 1, milliseconds) > 0;
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw SolverError("cannot open a pipe to a solver: " + system_cause());
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

void hand_down(const Descriptor& descriptor, int number) {
  dup2(descriptor.number(), number);
  fcntl(number, F_SETFD, 0);
}

void attach_to_lifeline(const Pipe& lifeline) {
  hand_down(lifeline.read_end, lifeline_number);
  fcntl(lifeline_number, F_SETOWN, -getpid());
  fcntl(lifeline_number, F_SETSIG, SIGKILL);
  fcntl(lifeline_number, F_SETFL, O_ASYNC);
}

void kill_lifeline_holders(const Pipe& lifeline) {
  struct stat ours {};
  if (fstat(lifeline.write_end.number(), &ours) != 0) return;
  const std::string link = "pipe:[" + std::to_string(ours.st_ino) + "]";
  // A holder may fork while the list is read, hence several rounds.
  for (int round = 0; round < 10 && !lifeline_is_released(lifeline, round * 5); ++round) {
    std::error_code error;
    for (std::filesystem::directory_iterator process("/proc", error), end; !error && process != end;
         process.increment(error)) {
      const auto id =
          static_cast<pid_t>(std::strtol(process->path().filename().c_str(), nullptr, 10));
      std::error_code absent;
      if (id > 0 && id != getpid() &&
          read_symlink(process->path() / "fd" / std::to_string(lifeline_number), absent) == link)
        kill(id, SIGKILL);
    }
  }
}

}  // namespace samsp
