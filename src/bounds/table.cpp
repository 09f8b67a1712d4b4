#include "bounds/table.hpp"

#include "bounds/calendar.hpp"
#include "bounds/energy.hpp"
#include "bounds/shares.hpp"
#include "bounds/travel.hpp"

namespace samsp {
namespace {

/// The best that a bound gives for any of the analysis's `items`.
template <auto items, auto bound>
Ticks best_over(const Project& project, const Analysis& analysis, const Budget&) {
  Ticks best = 0;
  for (const auto& item : analysis.*items) best = std::max(best, bound(project, analysis, item));
  return best;
}

struct BoundRow {
  Part part;
  Ticks (*bound)(const Project&, const Analysis&, const Budget&);
};

constexpr BoundRow bound_rows[] = {
    {{"energy", "bound", any_run}, best_over<&Analysis::cumulatives, energy_bound>},
    {{"clock-turns", "bound", any_run}, best_over<&Analysis::cumulatives, clock_bound>},
    {{"shares", "bound", any_run}, pooled_bound},
    {{"washes", "bound", any_run}, best_over<&Analysis::calendar_uses, wash_bound>},
    {{"breaks", "bound", any_run}, best_over<&Analysis::calendar_uses, break_bound>},
};

}  // namespace

void bound_makespan(const Project& project, Analysis& analysis, const Budget& budget) {
  Ticks best = analysis.lower_bound;
  for (const BoundRow& row : bound_rows) {
    const Ticks own = project.runs(row.part) ? row.bound(project, analysis, budget) : 0;
    if (own > best) analysis.bound_by = row.part.name;
    best = std::max(best, own);
  }
  analysis.lower_bound = best;
}

std::vector<Part> bound_parts() {
  std::vector<Part> parts{objective_bound, period_bound};
  for (const BoundRow& row : bound_rows) parts.push_back(row.part);
  return parts;
}

}  // namespace samsp
