// Finds the programs, scripts and shared libraries that a child and its descendants run and load.
//
// It watches them as a debugger would, but stops a process only when that begins a program or opens
// a file, for some microseconds. Where the system forbids tracing, it finds nothing.
#pragma once

#include <sys/types.h>

#include <functional>
#include <future>
#include <set>
#include <string>

namespace samsp {

class Tracer {
 public:
  /// For the child to call before it becomes the program.
  static void submit();

  /// Calls `launch` on the thread that then watches the child's group, and returns its result.
  pid_t start(const std::function<pid_t()>& launch);

  /// Waits until the child has ended, and leaves it to be reaped.
  void wait() const;

  /// Absolute paths, through any links that were used, and the bare names of programs that were
  /// looked for on `PATH`. Call `wait` first.
  const std::set<std::string>& files() const { return files_; }

 private:
  void watch(pid_t leader);
  void add_program_of(pid_t process);
  void add_opened_file(pid_t process);
  void add_if_code(pid_t process, const std::string& name);

  std::set<std::string> files_;
  std::future<void> thread_;
};

}  // namespace samsp
