#include "presolve/reduction.hpp"

#include <utility>

#include "presolve/symmetry.hpp"
#include "presolve/time_scale.hpp"

namespace samsp {
namespace {

struct ReductionPass {
  const char* name;
  Features supports;
  bool breaks_symmetry;
  void (*run)(Project&, const Budget&);
};

constexpr ReductionPass reduction_passes[] = {
    {"divide-times", divide_times_supports, false,
     [](Project& p, const Budget&) { divide_times(p); }},
    {"merge-types", symmetry_supports, true, merge_similar_groups},
    {"order-twins", symmetry_supports, true, order_twin_steps},
};

}  // namespace

Reduction reduce(Project project, const ReductionOptions& options, const Budget& budget) {
  Reduction reduction;
  const bool ordered = options.break_symmetry && project.features.within(sorted_chains_support);
  if (ordered) {
    reduction.passes.emplace_back("order-copies");
  } else {
    split_groups(project);
  }
  for (const ReductionPass& pass : reduction_passes) {
    if (!project.features.within(pass.supports) || (pass.breaks_symmetry && !ordered)) continue;
    pass.run(project, budget);
    reduction.passes.emplace_back(pass.name);
  }
  reduction.analysis = analyse(project, options.analysis, budget);
  reduction.project = std::move(project);
  return reduction;
}

}  // namespace samsp
