// Times as people say them.
#pragma once

#include <string>

#include "model/instance.hpp"

namespace samsp {

/// "4.5 s", "18:55" or "1:02:03"; "1 h 30 min" if the unit is whole minutes. With a unit that is
/// only a caption, the number and that caption. Safe for a terminal.
std::string time_text(const Instance& instance, Time time);

/// The same for an axis or a list, where a caption is not repeated.
std::string moment_text(const Instance& instance, Time time);

}  // namespace samsp
