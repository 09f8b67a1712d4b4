// The memory and the processor time that a run takes, its solvers included.
#pragma once

#include <cstdint>

namespace samsp {

/// Resident bytes of this process and all its descendants.
std::int64_t resident_bytes();

/// Likewise, of a child.
std::int64_t resident_bytes(int process);

/// Of a child and its descendants so far, in the kernel's ticks of some milliseconds.
double processor_seconds(int process);

/// How many processes the kernel has killed for lack of memory since it started.
std::int64_t memory_kills();

}  // namespace samsp
