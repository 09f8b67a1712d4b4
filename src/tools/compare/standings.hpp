// The outcome of a comparison.
#pragma once

#include <string>

#include "tools/compare/compare.hpp"

namespace samsp {

/// The table of solvers, and then each run that is wrong or has failed, with the reason.
std::string comparison_text(const Comparison& comparison);
/// A row per run.
std::string comparison_csv(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);
/// The table, a cactus plot, and a scatter plot for each pair of solvers.
std::string comparison_page(const Comparison& comparison);

}  // namespace samsp
