// What `--set ID=N` does to an instance.
#pragma once

#include <map>
#include <vector>

#include "formats/load.hpp"

namespace samsp {

/// Sets capacities, packs and numbers of tests. A parameter's setting is only recognised: the
/// reader has applied it. Throws `InputError`.
void apply_settings(Instance& instance, const std::vector<Setting>& settings);

/// Every id that a setting may have, and its value in the instance.
std::map<std::string, std::int64_t> settable_values(const Instance& instance);

}  // namespace samsp
