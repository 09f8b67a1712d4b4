// Short names for instances, each sixteen hexadecimal digits. Both are stored in users' files, so
// they must not change. They guard against mix-ups, not against forgery.
#pragma once

#include <string>

#include "model/instance.hpp"

namespace samsp {

/// Of the instance's XML as we write it, and of any goal but the makespan. The layout and comments
/// of its own file do not count.
std::string text_fingerprint(const Instance& instance);

/// Of what decides which schedules are valid. Names for people do not count either, nor whether a
/// number comes from a parameter, nor the order of the `--set` options.
std::string problem_fingerprint(Instance instance);

}  // namespace samsp
