#include "solver/loaded_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <set>
#include <thread>

#include "formula/smt_writer.hpp"
#include "solver/launch.hpp"
#include "solver/workspace.hpp"
#include "support/budget.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Other arguments are data, which a solver may change as it likes.
bool is_code(const std::filesystem::path& file) {
  const std::set<std::filesystem::path> scripts{".sh", ".py", ".pl", ".rb", ".js", ".jar"};
  return access(file.c_str(), X_OK) == 0 || scripts.contains(file.extension());
}

/// All that the process has mapped for running, and the code that its command line names.
void add_files_of(pid_t process, std::set<std::filesystem::path>& files) {
  const std::filesystem::path folder = fmt::format("/proc/{}", process);
  std::ifstream maps(folder / "maps");
  for (std::string line; std::getline(maps, line);) {
    if (line.find("xp ") < line.find('/') && line.find('/') != std::string::npos)
      files.insert(line.substr(line.find('/')));
  }
  std::ifstream words(folder / "cmdline");
  for (std::string word; std::getline(words, word, '\0');) {
    std::error_code gone;
    const std::filesystem::path file = std::filesystem::canonical(folder / "cwd" / word, gone);
    if (std::filesystem::is_regular_file(file, gone) && is_code(file)) files.insert(file);
  }
}

/// Each process stops when it has begun a program, which shows its script, and again when it ends,
/// which shows its libraries.
std::set<std::filesystem::path> watch_group(pid_t leader) {
  std::set<std::filesystem::path> files;
  const Budget patience = Budget().within(1);
  int status = 0;
  for (pid_t process = 0; (process = waitpid(-leader, &status, __WALL | WNOHANG)) >= 0;) {
    if (process == 0) {
      if (patience.spent()) kill(-leader, SIGKILL);
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    } else if (WIFSTOPPED(status)) {
      add_files_of(process, files);
      ptrace(PTRACE_SETOPTIONS, process, 0,
             PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACEEXEC | PTRACE_O_TRACEEXIT |
                 PTRACE_O_EXITKILL);
      const int signal_number = WSTOPSIG(status);
      ptrace(PTRACE_CONT, process, 0,
             signal_number == SIGTRAP || signal_number == SIGSTOP ? 0 : signal_number);
    }
  }
  return files;
}

}  // namespace

Build build_of(const Solver& solver, const Words& extra_arguments) {
  Workspace workspace(std::nullopt);
  QueryFile query(workspace, "tiny");
  query.append(smt::with_logic("", Logic::linear) + smt::check);
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  Build build;
  std::set<std::string> hashes;
  try {
    const pid_t leader = launch(
        solver.program, solver_arguments(solver.profile, query.path(), {}, extra_arguments), [&] {
          setpgid(0, 0);
          for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            dup2(nothing.number(), stream);
          ptrace(PTRACE_TRACEME, 0, 0, 0);
        });
    for (const std::filesystem::path& file : watch_group(leader)) {
      std::error_code gone;
      hashes.insert(content_hash(file));
      build.last_change = std::max(build.last_change, std::filesystem::last_write_time(file, gone));
    }
  } catch (const SolverError&) {  // NOLINT(bugprone-empty-catch): its runs will fail, and say why.
  }
  build.hash = hash_text(fmt::to_string(fmt::join(hashes, " ")));
  return build;
}

}  // namespace samsp
