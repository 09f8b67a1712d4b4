// The ranking of single changes.
#pragma once

#include <string>

#include "tools/sweep/bottleneck.hpp"

namespace samsp {

std::string bottleneck_text(const Bottleneck& bottleneck);
std::string bottleneck_page(const Bottleneck& bottleneck);
std::string bottleneck_csv(const Bottleneck& bottleneck);
/// The JSON of its sweep, with the ranking as `changes`.
std::string bottleneck_json(const Bottleneck& bottleneck);

}  // namespace samsp
