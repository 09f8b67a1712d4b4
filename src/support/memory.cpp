#include "support/memory.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

namespace samsp {
namespace {

/// A process may end while it is read; it then counts as nothing.
std::int64_t resident_pages(const std::filesystem::path& process) {
  std::int64_t size = 0;
  std::int64_t pages = 0;
  std::ifstream(process / "statm") >> size >> pages;
  std::error_code error;
  for (std::filesystem::directory_iterator thread(process / "task", error), end;
       !error && thread != end; thread.increment(error)) {
    std::ifstream children(thread->path() / "children");
    for (std::string child; children >> child;) pages += resident_pages("/proc/" + child);
  }
  return pages;
}

}  // namespace

std::int64_t resident_bytes() { return resident_pages("/proc/self") * sysconf(_SC_PAGESIZE); }

}  // namespace samsp
