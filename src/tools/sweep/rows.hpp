// The designs of `--rows`.
#pragma once

#include "tools/sweep/designs.hpp"

namespace samsp {

/// A sheet with ids as headings, perhaps `name` and `cost` too, and one alternative a row. An empty
/// cell sets nothing. `note` is told of columns that are ignored. Throws `InputError` with file,
/// line and cause.
Variation read_variation(const std::filesystem::path& file, const Baseline& baseline = {},
                         const Note& note = {});

}  // namespace samsp
