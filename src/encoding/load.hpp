// Keeps a cumulative's load at one moment within its capacity, in the form that suits it.
#pragma once

#include <string>
#include <vector>

#include "encoding/context.hpp"
#include "formula/sums.hpp"

namespace samsp {

struct Share {
  Addend addend;
  /// Where it comes from, if that is one interval.
  const Interval* interval = nullptr;
};

/// As the user has chosen it for resources, or for storages.
Limit form_of(const Configuration& configuration, const Cumulative& cumulative);

/// New names begin with `stem`.
void limit_load(const Context& context, const Cumulative& cumulative, std::vector<Share> shares,
                const std::string& stem);

}  // namespace samsp
