// A random immunoassay analyser, timed in seconds.
#pragma once

#include "tools/generate/generate.hpp"

namespace samsp {

/// The options are in range.
Generated generate_real_scale(const GenerateOptions& options);

}  // namespace samsp
