// The public benchmark formats. Each becomes one copy of one test type, `project`.
#pragma once

#include "formats/word_reader.hpp"
#include "model/instance.hpp"

namespace samsp {

/// `.sm` and `.mm`
Instance read_psplib(WordReader& words);
/// `.sch`, with resources or with inventories
Instance read_progen_max(WordReader& words);
/// `.rcp`, with or without storage
Instance read_patterson(WordReader& words);
/// `.fjs`
Instance read_flexible_job_shop(WordReader& words);
/// `.jsp`, the OR-Library's text. If the file has several instances, `wanted` must name one.
Instance read_job_shop(WordReader& words, const std::string& wanted);

}  // namespace samsp
