// What the system grants this process. A container or a batch system may grant less than the
// machine has.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace samsp {

/// The tightest limits of a process's control groups and of those above them, in either version.
struct GroupLimits {
  std::optional<double> cores;
  std::optional<double> bytes;
};

/// `membership` is such as /proc/self/cgroup, and `root` such as /sys/fs/cgroup.
GroupLimits group_limits(const std::filesystem::path& membership,
                         const std::filesystem::path& root);

/// By the affinity mask, and by the CPU quota rounded up.
int usable_cores();
/// That of `ulimit -v` or `ulimit -d`.
std::optional<std::int64_t> address_limit();
/// The least of that limit, the control group's, and the machine's memory.
std::int64_t usable_bytes();

}  // namespace samsp
