// The checker's findings, for a person or a program.
#pragma once

#include <string>

#include "check/checker.hpp"

namespace samsp {

/// A line per violation, then the verdict.
std::string check_text(const Instance& instance, const Check& check, Time period = 0);

std::string check_json(const Instance& instance, const Check& check, Time period,
                       std::optional<Time> value = 0);

}  // namespace samsp
