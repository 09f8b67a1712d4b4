// The memory that a run holds, its solvers included.
#pragma once

#include <cstdint>

namespace samsp {

/// Resident bytes of this process and all its descendants.
std::int64_t resident_bytes();

}  // namespace samsp
