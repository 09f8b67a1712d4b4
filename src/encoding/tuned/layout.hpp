// What a tuned query will hold, decided before it is written: its windows, which limits become
// merged chains, and about how large it is.
#pragma once

#include "encoding/context.hpp"
#include "encoding/request.hpp"
#include "presolve/merged_chains.hpp"

namespace samsp {

struct TunedPlan {
  Windows windows;
  MergedChains merged;
  Work bytes = 0;
};

TunedPlan plan_for(const Subject& subject, const Request& request);

}  // namespace samsp
