// The searches that `--search` names.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/result.hpp"
#include "support/budget.hpp"

namespace samsp {

struct Oracle;
struct SolveOptions;

struct Strategy {
  const char* name;
  /// Runs until the bounds meet. Throws `Stopped`.
  void (*run)(const Oracle&);
  /// It keeps a solver alive even under `--keep`, which otherwise gets one file per query.
  bool always_incremental;
  bool uses_heuristics = false;
  /// If set, it stands for `run`, and no decision looks at a test before its release.
  Result (*run_blind)(const Instance&, const SolveOptions&, const Budget&) = nullptr;

  bool is_blind() const { return run_blind != nullptr; }
};

std::vector<std::string> search_names();

/// Throws `InputError` for an unknown name.
const Strategy& strategy_named(const std::string& name);

}  // namespace samsp
