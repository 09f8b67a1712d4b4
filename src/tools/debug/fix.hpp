// Pins a known schedule, to find where an encoding cuts it off.
#pragma once

#include "encoding/query.hpp"

namespace samsp {

constexpr const char* pinned_group = "pinned schedule";

/// Adds a last group that fixes every start and mode. Copies are renumbered into the order that
/// symmetry breaking expects, which keeps a valid schedule valid.
void pin(const Schedule& schedule, Query& query);

}  // namespace samsp
