// Two pictures of a day: how long its tests took, and how its results kept up with its arrivals.
#pragma once

#include <string>
#include <vector>

#include "model/figures.hpp"

namespace samsp {

/// Both need some passages.
std::string turnaround_histogram_html(const Instance& instance, const std::vector<Passage>& tests);
std::string arrivals_and_results_html(const Instance& instance, const std::vector<Passage>& tests);

}  // namespace samsp
