#include "support/allowance.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <thread>

namespace samsp {
namespace {

namespace fs = std::filesystem;

/// A word such as "max", a negative number and a missing file all mean no limit.
std::optional<double> limit_in(const fs::path& file, int position = 0) {
  std::ifstream in(file);
  double number = 0;
  for (int i = 0; i <= position; ++i) in >> number;
  return in && number > 0 ? std::optional(number) : std::nullopt;
}

void narrow_to(std::optional<double>& limit, std::optional<double> amount,
               std::optional<double> per = 1) {
  if (amount && per) limit = std::min(limit.value_or(*amount / *per), *amount / *per);
}

const GroupLimits& own_group_limits() {
  static const GroupLimits limits = group_limits("/proc/self/cgroup", "/sys/fs/cgroup");
  return limits;
}

}  // namespace

GroupLimits group_limits(const fs::path& membership, const fs::path& root) {
  GroupLimits limits;
  std::ifstream lines(membership);
  for (std::string number, controllers, group; std::getline(lines, number, ':') &&
                                               std::getline(lines, controllers, ':') &&
                                               std::getline(lines, group);) {
    for (fs::path part = fs::path(group).relative_path();; part = part.parent_path()) {
      const fs::path folder = root / controllers / part;
      narrow_to(limits.cores, limit_in(folder / "cpu.max"), limit_in(folder / "cpu.max", 1));
      narrow_to(limits.cores, limit_in(folder / "cpu.cfs_quota_us"),
                limit_in(folder / "cpu.cfs_period_us"));
      narrow_to(limits.bytes, limit_in(folder / "memory.max"));
      narrow_to(limits.bytes, limit_in(folder / "memory.limit_in_bytes"));
      if (part.empty()) break;
    }
  }
  return limits;
}

int usable_cores() {
  cpu_set_t mask;
  const double cores = sched_getaffinity(0, sizeof mask, &mask) == 0
                           ? CPU_COUNT(&mask)
                           : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return static_cast<int>(std::ceil(std::min(cores, own_group_limits().cores.value_or(cores))));
}

std::optional<std::int64_t> address_limit() {
  rlimit space{};
  rlimit data{};
  if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return std::nullopt;
  const rlim_t bytes = std::min(space.rlim_cur, data.rlim_cur);
  return bytes < rlim_t{INT64_MAX} ? std::optional(static_cast<std::int64_t>(bytes)) : std::nullopt;
}

std::int64_t usable_bytes() {
  const auto machine = static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  const auto bytes =
      static_cast<std::int64_t>(std::min(machine, own_group_limits().bytes.value_or(machine)));
  return std::min(bytes, address_limit().value_or(bytes));
}

}  // namespace samsp
