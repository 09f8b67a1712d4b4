#include "solver/tracer.hpp"

#include <fmt/format.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <utility>

namespace samsp {
namespace {

/// Other arguments are data, which a solver may change as it likes.
bool is_code(const std::filesystem::path& file) {
  const std::set<std::filesystem::path> scripts{".sh", ".py", ".pl",  ".pm",
                                                ".rb", ".js", ".jar", ".so"};
  std::error_code gone;
  return std::filesystem::is_regular_file(file, gone) &&
         (access(file.c_str(), X_OK) == 0 || scripts.contains(file.extension()) ||
          file.filename().string().find(".so.") != std::string::npos);
}

}  // namespace

void Tracer::submit() {
  if (ptrace(PTRACE_TRACEME, 0, 0, 0) != 0) return;
  // Of all system calls, only `openat` stops the process.
  std::array<sock_filter, 4> filter{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                                     BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 1),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRACE),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
  const sock_fprog program{filter.size(), filter.data()};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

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
    const int cause = status >> 16;
    if (cause == PTRACE_EVENT_SECCOMP) add_opened_file(process);
    if (cause == PTRACE_EVENT_EXEC || (cause == 0 && signal_number == SIGTRAP)) {
      add_program_of(process);
      ptrace(PTRACE_SETOPTIONS, process, 0,
             PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC |
                 PTRACE_O_TRACESECCOMP);
    }
    ptrace(PTRACE_CONT, process, 0,
           signal_number == SIGTRAP || signal_number == SIGSTOP ? 0 : signal_number);
  }
}

void Tracer::add_program_of(pid_t process) {
  std::error_code gone;
  files_.insert(std::filesystem::read_symlink(fmt::format("/proc/{}/exe", process), gone));
  std::ifstream words(fmt::format("/proc/{}/cmdline", process));
  bool is_first = true;
  for (std::string word; std::getline(words, word, '\0'); is_first = false) {
    if (is_first && word.find('/') == std::string::npos)
      files_.insert(word);
    else
      add_if_code(process, word);
  }
}

void Tracer::add_opened_file(pid_t process) {
  __ptrace_syscall_info call{};
  if (ptrace(PTRACE_GET_SYSCALL_INFO, process, sizeof call, &call) <= 0) return;
  std::ifstream memory(fmt::format("/proc/{}/mem", process));
  std::string name;
  std::getline(memory.seekg(static_cast<std::streamoff>(call.seccomp.args[1])), name, '\0');
  // Python opens only the compiled form of a module that has not changed.
  if (const std::size_t cache = name.rfind("__pycache__/"); cache != std::string::npos)
    name = name.substr(0, name.find('.', cache)).erase(cache, 12) + ".py";
  add_if_code(process, name);
}

void Tracer::add_if_code(pid_t process, const std::string& name) {
  std::error_code gone;
  const std::filesystem::path file =
      std::filesystem::read_symlink(fmt::format("/proc/{}/cwd", process), gone) / name;
  if (is_code(file)) files_.insert(file);
}

}  // namespace samsp
