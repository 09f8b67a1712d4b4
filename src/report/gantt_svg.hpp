// A schedule as a picture for papers and slides.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// The Gantt charts by resource and by test, with no script and no style sheet.
/// The result's schedule, if it has one, is valid.
std::string result_svg(const Instance& instance, const Result& result);

}  // namespace samsp
