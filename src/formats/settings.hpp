// What `--set ID=N` does to an instance.
#pragma once

#include <vector>

#include "formats/load.hpp"

namespace samsp {

/// Sets capacities, packs and numbers of tests. A parameter's setting is only recognised: the
/// reader has applied it. Throws `InputError`.
void apply_settings(Instance& instance, const std::vector<Setting>& settings);

}  // namespace samsp
