// The searches that `--search` names.
#pragma once

#include <string>
#include <vector>

namespace samsp {

struct Oracle;

struct Strategy {
  const char* name;
  /// Runs until the bounds meet. Throws `Stopped`.
  void (*run)(const Oracle&);
  /// It keeps a solver alive even under `--keep`, which otherwise gets one file per query.
  bool always_incremental;
  bool uses_heuristics = false;
};

std::vector<std::string> search_names();

/// Throws `InputError` for an unknown name.
const Strategy& strategy_named(const std::string& name);

}  // namespace samsp
