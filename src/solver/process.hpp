// A child process in a group of its own. Nothing that it starts outlives this object.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "solver/lifeline.hpp"
#include "solver/tracer.hpp"

namespace samsp {

/// One thread at a time may use it.
class Process {
 public:
  /// Without input, the process also dies with the thread that started it.
  enum class Input { none, session };

  /// Throws `SolverError`.
  Process(const std::filesystem::path& program, const std::vector<std::string>& arguments,
          Input input, Tracer* tracer = nullptr);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { stop(); }

  /// Moves input and output, and notices an end. Returns as soon as one of these happens, and after
  /// a few milliseconds at the latest.
  static void wait_for_any(const std::vector<Process*>& processes);

  /// Queues text for its standard input.
  void send(std::string_view text) { unsent_ += text; }
  /// Lets it print more before it counts as a flood.
  void allow_output(std::size_t bytes) { most_output_ += bytes; }
  void suspend() const;
  void resume() const;
  void stop();

  pid_t id() const { return id_; }
  bool ended() const { return id_ == 0; }
  /// How it ended, such as "was killed by signal 11", if by itself and abnormally. Else empty.
  const std::string& accident() const { return accident_; }
  /// A signal ended it, where the system was short of memory or had limited it.
  bool starved() const { return starved_; }
  int exit_status() const { return exit_status_; }
  /// Once it has ended: its own, and that of the children that it has waited for.
  double processor_seconds() const { return processor_seconds_; }
  const std::string& output() const { return output_; }
  /// The end of its standard error.
  const std::string& errors() const { return errors_; }
  void forget_output();

 private:
  void write_input();
  /// False if there was nothing to read.
  bool read_output();
  void notice_end();

  Pipe input_pipe_;
  Pipe output_pipe_;
  Pipe error_pipe_;
  Pipe lifeline_;
  Tracer* tracer_;
  pid_t id_ = 0;
  /// Readable once the process has ended. Kernels before 5.3 have none, and notice a little later.
  Descriptor end_event_;

  std::string unsent_;
  std::size_t sent_bytes_ = 0;
  std::string output_;
  std::size_t most_output_ = std::size_t{16} << 20U;
  std::string errors_;
  std::size_t error_bytes_ = 0;
  std::string accident_;
  int exit_status_ = 0;
  double processor_seconds_ = 0;
  bool starved_ = false;
};

}  // namespace samsp
