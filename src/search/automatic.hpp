// `--search auto`: the solver raises the lower bound while heuristics lower the upper one.
#pragma once

#include "search/asker.hpp"

namespace samsp {

/// With one job the two take turns; with more, the heuristics have a thread of their own.
void search_automatically(const Asker& asker);

}  // namespace samsp
