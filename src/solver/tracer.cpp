#include "solver/tracer.hpp"

#include <fmt/format.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <utility>

namespace samsp {
namespace {

/// Other arguments are data, which a solver may change as it likes.
bool is_code(const std::filesystem::path& file) {
  const std::set<std::filesystem::path> scripts{".sh", ".py", ".pl", ".rb", ".js", ".jar"};
  std::error_code gone;
  return std::filesystem::is_regular_file(file, gone) &&
         (access(file.c_str(), X_OK) == 0 || scripts.contains(file.extension()));
}

}  // namespace

void Tracer::submit() { ptrace(PTRACE_TRACEME, 0, 0, 0); }

pid_t Tracer::start(const std::function<pid_t()>& launch) {
  std::packaged_task<pid_t()> task(launch);
  const std::shared_future<pid_t> leader = task.get_future();
  thread_ = std::async(std::launch::async, [this, leader, own = std::move(task)]() mutable {
    own();
    watch(leader.get());
  });
  return leader.get();
}

void Tracer::wait() const { thread_.wait(); }

void Tracer::watch(pid_t leader) {
  for (siginfo_t event{};
       waitid(P_ALL, 0, &event, WEXITED | WNOWAIT | __WALL | __WNOTHREAD) == 0 || errno == EINTR;) {
    const pid_t process = std::exchange(event.si_pid, 0);
    if (process == leader && event.si_code != CLD_TRAPPED) return;
    int status = 0;
    if (process == 0 || waitpid(process, &status, __WALL) < 0 || !WIFSTOPPED(status)) continue;
    const int signal_number = WSTOPSIG(status);
    if (signal_number == SIGTRAP) add_files_of(process);
    ptrace(PTRACE_SETOPTIONS, process, 0,
           PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACEEXEC | PTRACE_O_TRACEEXIT);
    ptrace(PTRACE_CONT, process, 0,
           signal_number == SIGTRAP || signal_number == SIGSTOP ? 0 : signal_number);
  }
}

void Tracer::add_files_of(pid_t process) {
  const std::filesystem::path folder = fmt::format("/proc/{}", process);
  std::ifstream maps(folder / "maps");
  for (std::string line; std::getline(maps, line);) {
    const std::size_t path = line.find('/');
    if (path == std::string::npos || line.find("xp ") > path) continue;
    files_.insert(line.substr(path));
    // An upgrade may leave `libx.so.1.2` where it is, and turn the link `libx.so.1`.
    if (const std::size_t version = line.find(".so.", path); version != std::string::npos)
      files_.insert(line.substr(path, line.find('.', version + 4) - path));
  }
  std::error_code gone;
  const std::filesystem::path here = std::filesystem::read_symlink(folder / "cwd", gone);
  std::ifstream words(folder / "cmdline");
  bool is_first = true;
  for (std::string word; std::getline(words, word, '\0'); is_first = false) {
    if (is_first && word.find('/') == std::string::npos)
      files_.insert(word);
    else if (is_code(here / word))
      files_.insert((here / word).lexically_normal());
  }
}

}  // namespace samsp
