// Arms and stations, written out for brute force.
#pragma once

#include "model/instance.hpp"

namespace samsp::test {

/// Each pair of stations is a listed changeover. Each of several arms is a resource, with the id of
/// the whole, and each way to take arms is a mode.
void write_out_arms(Instance& instance);

/// The arms that a mode of the result takes, as resources of the instance before.
Arms arms_taken(const Instance& written_out, const Activity& way);

}  // namespace samsp::test
