#include "solver/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "solver/launch.hpp"
#include "support/allowance.hpp"
#include "support/memory.hpp"

namespace samsp {
namespace {

constexpr int longest_wait_milliseconds = 4;
constexpr std::size_t kept_error_bytes = std::size_t{1} << 20U;
constexpr std::size_t most_error_bytes = std::size_t{256} << 20U;

/// Returns how many bytes it appended. Closes the pipe at its end.
std::size_t read_some(Descriptor& from, std::string& text) {
  if (!from.is_open()) return 0;
  std::array<char, 65536> block;
  const ssize_t count = read(from.number(), block.data(), block.size());
  if (count == 0) from.close();
  if (count <= 0) return 0;
  text.append(block.data(), static_cast<std::size_t>(count));
  return static_cast<std::size_t>(count);
}

bool memory_ran_out(int signal_number) {
  static const std::int64_t earlier_kills = memory_kills();
  if (signal_number == SIGKILL) return memory_kills() > earlier_kills;
  return (signal_number == SIGSEGV || signal_number == SIGABRT) && address_limit();
}

std::string killed_by(int signal_number) {
  return fmt::format("was killed by signal {} ({}){}", signal_number, strsignal(signal_number),
                     signal_number == SIGKILL ? ", perhaps for lack of memory" : "");
}

}  // namespace

Process::Process(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                 Input input, Tracer* tracer)
    : tracer_(tracer) {
  memory_ran_out(0);  // The first call counts the earlier kills.
  const auto prepare = [&] {
    setpgid(0, 0);
    hand_down(input_pipe_.read_end, STDIN_FILENO);
    hand_down(output_pipe_.write_end, STDOUT_FILENO);
    hand_down(error_pipe_.write_end, STDERR_FILENO);
    attach_to_lifeline(lifeline_);
    // This covers a solver that closes the descriptors that it inherits.
    if (input == Input::none) prctl(PR_SET_PDEATHSIG, SIGKILL);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_DFL);
    if (tracer != nullptr) Tracer::submit();
  };
  const auto start = [&] { return launch(program, arguments, prepare); };
  id_ = tracer != nullptr ? tracer->start(start) : start();
  end_event_ = Descriptor(static_cast<int>(syscall(SYS_pidfd_open, id_, 0)));
  // The reading end of the input stays open here, so that writing to a dead child raises no
  // SIGPIPE.
  output_pipe_.write_end.close();
  error_pipe_.write_end.close();
  lifeline_.read_end.close();
  for (const Descriptor* end :
       {&input_pipe_.write_end, &output_pipe_.read_end, &error_pipe_.read_end})
    fcntl(end->number(), F_SETFL, O_NONBLOCK);
  if (input == Input::none) input_pipe_.write_end.close();
}

void Process::wait_for_any(const std::vector<Process*>& processes) {
  std::vector<pollfd> events;
  for (const Process* process : processes) {
    if (process->ended()) return;
    events.push_back({process->end_event_.number(), POLLIN, 0});
    events.push_back({process->output_pipe_.read_end.number(), POLLIN, 0});
    events.push_back({process->error_pipe_.read_end.number(), POLLIN, 0});
    if (!process->unsent_.empty())
      events.push_back({process->input_pipe_.write_end.number(), POLLOUT, 0});
  }
  poll(events.data(), events.size(), longest_wait_milliseconds);
  for (Process* process : processes) {
    process->write_input();
    process->read_output();
    process->notice_end();
  }
}

void Process::write_input() {
  if (unsent_.empty()) return;
  const ssize_t count = write(input_pipe_.write_end.number(), unsent_.data() + sent_bytes_,
                              unsent_.size() - sent_bytes_);
  if (count > 0) sent_bytes_ += static_cast<std::size_t>(count);
  if (sent_bytes_ < unsent_.size()) return;
  std::string().swap(unsent_);
  sent_bytes_ = 0;
}

bool Process::read_output() {
  const std::size_t new_output = read_some(output_pipe_.read_end, output_);
  const std::size_t new_errors = read_some(error_pipe_.read_end, errors_);
  error_bytes_ += new_errors;
  if (errors_.size() > 2 * kept_error_bytes) errors_.erase(0, errors_.size() - kept_error_bytes);
  if (output_.size() > most_output_ || error_bytes_ > most_error_bytes) {
    accident_ =
        fmt::format("flooded its output with more than {} MB",
                    (output_.size() > most_output_ ? most_output_ : most_error_bytes) >> 20U);
    stop();
    return false;
  }
  return new_output + new_errors > 0;
}

void Process::notice_end() {
  if (ended()) return;
  // It is not yet reaped, so no other group can take its number before `stop` kills it.
  siginfo_t end{};
  const int outcome = waitid(P_PID, static_cast<id_t>(id_), &end, WEXITED | WNOHANG | WNOWAIT);
  if (outcome == 0 && (end.si_pid == 0 || end.si_code == CLD_TRAPPED)) return;
  int signal_number = 0;
  if (outcome == 0 && end.si_code != CLD_EXITED) {
    signal_number = end.si_status;
  } else {
    exit_status_ = end.si_status;
    // That is how a wrapper script passes on a crash.
    if (exit_status_ > 128 && exit_status_ < 128 + SIGRTMIN) signal_number = exit_status_ - 128;
  }
  if (signal_number != 0) {
    accident_ = killed_by(signal_number);
    starved_ = memory_ran_out(signal_number);
  }
  stop();
  while (read_output()) continue;
}

void Process::suspend() const {
  if (!ended()) kill(-id_, SIGSTOP);
}

void Process::resume() const {
  if (!ended()) kill(-id_, SIGCONT);
}

void Process::stop() {
  if (ended()) return;
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  if (tracer_ != nullptr) tracer_->wait();
  rusage usage{};
  while (wait4(id_, nullptr, 0, &usage) < 0 && errno == EINTR) continue;
  for (const timeval& time : {usage.ru_utime, usage.ru_stime})
    processor_seconds_ +=
        static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  id_ = 0;
  kill_lifeline_holders(lifeline_);
}

void Process::forget_output() {
  output_.clear();
  errors_.clear();
}

}  // namespace samsp
