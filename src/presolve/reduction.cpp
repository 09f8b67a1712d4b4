#include "presolve/reduction.hpp"

#include <utility>

#include "presolve/decomposition.hpp"
#include "presolve/symmetry.hpp"
#include "presolve/time_scale.hpp"

namespace samsp {
namespace {

struct ReductionPass {
  Part part;
  bool breaks_symmetry;
  void (*run)(Project&, const Budget&);
};

constexpr ReductionPass reduction_passes[] = {
    {{"divide-times", "pass", divide_times_supports},
     false,
     [](Project& p, const Budget&) { divide_times(p); }},
    {{"merge-types", "pass", symmetry_supports}, true, merge_similar_groups},
    {{"order-twins", "pass", symmetry_supports}, true, order_twin_steps},
};

}  // namespace

std::vector<Part> presolve_parts() {
  std::vector<Part> parts{decomposition_part};
  for (const ReductionPass& pass : reduction_passes) parts.push_back(pass.part);
  std::ranges::copy(analysis_parts(), std::back_inserter(parts));
  return parts;
}

Reduction reduce(Project project, const ReductionOptions& options, const Budget& budget) {
  Reduction reduction;
  const bool ordered = options.break_symmetry && project.features.within(sorted_chains_support);
  if (ordered) {
    reduction.passes.emplace_back("order-copies");
  } else {
    split_groups(project);
  }
  for (const ReductionPass& pass : reduction_passes) {
    if (!project.runs(pass.part) || (pass.breaks_symmetry && !ordered)) continue;
    pass.run(project, budget);
    reduction.passes.emplace_back(pass.part.name);
  }
  reduction.analysis = analyse(project, options.analysis, budget);
  reduction.project = std::move(project);
  return reduction;
}

}  // namespace samsp
