// The memory that a run holds, its solvers included.
#pragma once

#include <cstdint>

namespace samsp {

/// Resident bytes of this process and all its descendants.
std::int64_t resident_bytes();

/// Likewise, of a child.
std::int64_t resident_bytes(int process);

/// How many processes the kernel has killed for lack of memory since it started.
std::int64_t memory_kills();

}  // namespace samsp
