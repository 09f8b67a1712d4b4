#include "support/memory.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace samsp {
namespace {

/// False between a fork and its exec, when a child reports its parent's memory as its own.
bool has_executed(const std::filesystem::path& process) {
  constexpr unsigned forked_without_exec = 0x40;
  std::string status;
  std::getline(std::ifstream(process / "stat"), status);
  // The flags are the seventh field after the name, which may hold anything.
  std::istringstream fields(status.substr(status.rfind(')') + 1));
  std::string skipped;
  for (int field = 0; field < 6; ++field) fields >> skipped;
  unsigned flags = 0;
  fields >> flags;
  return (flags & forked_without_exec) == 0;
}

/// A process may end while it is read; it then counts as nothing.
std::int64_t resident_pages(const std::filesystem::path& process, bool is_this_one) {
  std::int64_t size = 0;
  std::int64_t pages = 0;
  std::ifstream(process / "statm") >> size >> pages;
  std::error_code error;
  for (std::filesystem::directory_iterator thread(process / "task", error), end;
       !error && thread != end; thread.increment(error)) {
    std::ifstream children(thread->path() / "children");
    for (std::string child; children >> child;)
      if (!is_this_one || has_executed("/proc/" + child))
        pages += resident_pages("/proc/" + child, false);
  }
  return pages;
}

}  // namespace

std::int64_t resident_bytes() { return resident_pages("/proc/self", true) * sysconf(_SC_PAGESIZE); }

std::int64_t resident_bytes(int process) {
  return resident_pages("/proc/" + std::to_string(process), false) * sysconf(_SC_PAGESIZE);
}

std::int64_t memory_kills() {
  std::ifstream counters("/proc/vmstat");
  std::int64_t count = 0;
  for (std::string name; counters >> name >> count;) {
    if (name == "oom_kill") return count;
  }
  return 0;
}

}  // namespace samsp
