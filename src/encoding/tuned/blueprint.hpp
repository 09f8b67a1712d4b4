// What a tuned query will hold, decided before it is written: its windows, which limits become
// merged chains, and about how large it is.
#pragma once

#include "encoding/context.hpp"
#include "encoding/focus.hpp"
#include "presolve/merged_chains.hpp"

namespace samsp {

struct Blueprint {
  Windows windows;
  MergedChains merged;
  Work bytes = 0;
};

Blueprint blueprint_for(const Subject& subject, Time horizon, const Focus& focus);

}  // namespace samsp
