// From an instance to the project that queries and heuristics work on.
//
// A pass that changes the project writes its own inverse into it: `Project::scale` for the times,
// and `Group::tests` for merged types and ordered copies. `schedule_of` applies them to a solution,
// and `solution_of` goes the other way.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/project.hpp"
#include "presolve/analysis.hpp"

namespace samsp {

struct ReductionOptions {
  bool break_symmetry = true;
  AnalysisOptions analysis;
};

struct Reduction {
  Project project;
  /// Absent if the project is as `expand` made it.
  std::optional<Analysis> analysis;
  /// The names of the passes that changed the project, or could have.
  std::vector<std::string> passes;
};

std::vector<Part> presolve_parts();

/// Runs each pass that supports the project's features. Throws `Stopped`.
Reduction reduce(Project project, const ReductionOptions& options, const Budget& budget);

}  // namespace samsp
