#include "support/memory.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace samsp {
namespace {

/// The fields of `stat` from this one on, counted from the first after the name.
std::istringstream status_from(const std::filesystem::path& process, int first) {
  std::string status;
  std::getline(std::ifstream(process / "stat"), status);
  // The name may hold anything.
  std::istringstream fields(status.substr(status.rfind(')') + 1));
  std::string skipped;
  for (int field = 0; field < first; ++field) fields >> skipped;
  return fields;
}

/// False between a fork and its exec, when a child reports its parent's memory as its own.
bool has_executed(const std::filesystem::path& process) {
  constexpr int flags_field = 6;
  constexpr unsigned forked_without_exec = 0x40;
  unsigned flags = 0;
  status_from(process, flags_field) >> flags;
  return (flags & forked_without_exec) == 0;
}

/// A process may end while it is read; it then counts as nothing.
std::vector<int> children_of(const std::filesystem::path& process) {
  std::vector<int> all;
  std::error_code error;
  for (std::filesystem::directory_iterator thread(process / "task", error), end;
       !error && thread != end; thread.increment(error)) {
    std::ifstream children(thread->path() / "children");
    for (int child = 0; children >> child;) all.push_back(child);
  }
  return all;
}

std::filesystem::path folder_of(int process) { return "/proc/" + std::to_string(process); }

std::int64_t resident_pages(const std::filesystem::path& process, bool is_this_one) {
  std::int64_t size = 0;
  std::int64_t pages = 0;
  std::ifstream(process / "statm") >> size >> pages;
  for (const int child : children_of(process)) {
    if (!is_this_one || has_executed(folder_of(child)))
      pages += resident_pages(folder_of(child), false);
  }
  return pages;
}

}  // namespace

std::int64_t resident_bytes() { return resident_pages("/proc/self", true) * sysconf(_SC_PAGESIZE); }

std::int64_t resident_bytes(int process) {
  return resident_pages(folder_of(process), false) * sysconf(_SC_PAGESIZE);
}

double processor_seconds(int process) {
  // Its own time as user and in the kernel, and then that of the children that it has waited for.
  constexpr int first_time_field = 11;
  std::istringstream fields = status_from(folder_of(process), first_time_field);
  double seconds = 0;
  double ticks = 0;
  for (int field = 0; field < 4 && fields >> ticks; ++field)
    seconds += ticks / static_cast<double>(sysconf(_SC_CLK_TCK));
  for (const int child : children_of(folder_of(process))) seconds += processor_seconds(child);
  return seconds;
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
