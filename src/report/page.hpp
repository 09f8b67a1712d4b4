// A schedule as one self-contained HTML page.
#pragma once

#include <string>

#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// The result's schedule, if it has one, is valid.
std::string result_page(const Instance& instance, const Result& result);

}  // namespace samsp
