// The public benchmark formats. Each becomes one copy of one test type, `project`.
#pragma once

#include "formats/word_reader.hpp"
#include "model/instance.hpp"

namespace samsp {

/// `.sm`
Instance read_psplib(WordReader& words);
/// `.sch`
Instance read_progen_max(WordReader& words);
/// `.rcp`, with or without storage
Instance read_patterson(WordReader& words);

}  // namespace samsp
