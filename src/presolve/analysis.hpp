// The passes that fill an `Analysis`.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

struct AnalysisOptions {
  /// Space out copies by the capacity of resources, and of storages.
  bool space_on_resources = true;
  bool space_in_storages = true;
  /// Go beyond the closure: forced orders, one-machine heads and tails, implied resources.
  bool tight = true;
};

std::vector<Part> analysis_parts();

Analysis analyse(const Project& project, const AnalysisOptions& options, const Budget& budget);

}  // namespace samsp
